package io.spinseq.internal.cli;

import io.spinseq.error.SpinseqException;
import io.spinseq.internal.text.Release;
import io.spinseq.internal.text.Show;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs the command, and turns its failure into a message and an exit status. */
@Command(
        name = "spinseq",
        description = "Turns gates into the shortest RF pulses and plays them.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq run config/sequences/gates.yaml"})
public final class Cli {
    /** The commands in the order of the help. Only the one in use is loaded, which shortens the start. */
    private static final List<String> COMMANDS = List.of(
            "solve",
            "check",
            "run",
            "export",
            "report",
            "figures",
            "simulator",
            "ports",
            "info",
            "stop",
            "init",
            "completion");

    private static final int BAD_INPUT = 2;
    private static final int CANNOT_MEET = 3;

    private static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"spinseq " + Release.version()};
        }
    }

    private Cli() {}

    /** Runs one command line and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = withCommands(args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS);
        line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.registerConverter(Path.class, Cli::path);
        line.setParameterExceptionHandler((failure, given) -> badUsage(failure, err));
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (failure instanceof SpinseqException refusal) {
                err.println(refusal.getMessage());
                return refusal.exitStatus();
            }
            throw failure;
        });
        try {
            int status = line.execute(args);
            // A print writer hides its failures, and a script would take what was cut short for the whole result.
            if (status == 0 && out.checkError()) {
                err.println("cannot write to the output: it is closed or full");
                return BAD_INPUT;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("the job needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory that Java was given; give it more, as in SPINSEQ_JAVA_OPTS=-Xmx8g");
            return CANNOT_MEET;
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine withAllCommands() {
        return withCommands(COMMANDS);
    }

    private static CommandLine withCommands(List<String> names) {
        CommandLine line = new CommandLine(new Cli());
        line.getCommandSpec().versionProvider(new Version());
        for (String name : names) {
            CommandLine command = new CommandLine(command(name));
            command.getCommandSpec().versionProvider(new Version());
            line.addSubcommand(command);
        }
        return line;
    }

    private static Object command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "check" -> new CheckCommand();
            case "run" -> new RunCommand();
            case "export" -> new ExportCommand();
            case "report" -> new ReportCommand();
            case "figures" -> new FiguresCommand();
            case "simulator" -> new SimulatorCommand();
            case "ports" -> new PortsCommand();
            case "info" -> new InfoCommand();
            case "stop" -> new StopCommand();
            case "init" -> new InitCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Path path(String typed) {
        if (typed.isEmpty()) {
            throw new TypeConversionException("the path is empty");
        }
        try {
            return Path.of(typed);
        } catch (InvalidPathException e) {
            throw new TypeConversionException(
                    "'" + typed + "' is not a path that this system and locale can open: " + e.getReason());
        }
    }

    private static int badUsage(ParameterException failure, PrintWriter err) {
        CommandLine command = failure.getCommandLine();
        if (command.getParent() == null && !(failure instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            err.println(Show.text(String.valueOf(failure.getMessage())));
            UnmatchedArgumentException.printSuggestions(failure, err);
            if (command.getParent() != null
                    && failure instanceof UnmatchedArgumentException stray
                    && !stray.isUnknownOption()) {
                err.println("A value or a path with a space in it needs quotes, as in \"25 kHz\".");
            }
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        }
        return BAD_INPUT;
    }
}
