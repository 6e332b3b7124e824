@echo off
rem Runs spinseq on Windows. JAVA_HOME picks the Java, and SPINSEQ_JAVA_OPTS adds options to it.
setlocal
set "SPINSEQ_JAVA=java"
if defined JAVA_HOME set "SPINSEQ_JAVA=%JAVA_HOME%\bin\java"
"%SPINSEQ_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable %SPINSEQ_JAVA_OPTS% -jar "%~dp0..\lib\spinseq.jar" %*
exit /b %ERRORLEVEL%
