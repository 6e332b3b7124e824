package io.spinseq;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.device.Profiles;
import io.spinseq.testing.CliRun;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of every page, in a folder of its own with a copy of config/. A block whose first line is a comment
 * {@code file: NAME} is saved under that name for the later blocks of its page.
 */
class DocsIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$");
    private static final Pattern FILE = Pattern.compile("\\A(?:#|//) file: (\\S+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            List<Path> pages = new ArrayList<>(List.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")));
            docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
            return pages.stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void shouldRunEveryExample(Path page) throws Exception {
        try (Stream<Path> files = Files.walk(Path.of("config"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.toString()));
            }
        }
        List<String> commands = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            String text = block.group(2);
            Matcher named = FILE.matcher(text);
            String name = named.find() ? named.group(1) : "block" + block.start() + "." + block.group(1);
            Files.writeString(folder.resolve(name), text);
            switch (block.group(1)) {
                case "yaml" ->
                    commands.add(
                            Pattern.compile("(?m)^(tick|sample_rate|base):")
                                            .matcher(text)
                                            .find()
                                    ? "profile " + name
                                    : "./spinseq check " + name);
                case "sh" ->
                    text.replace("\\\n", " ")
                            .lines()
                            .filter(line -> line.startsWith("./spinseq "))
                            .forEach(commands::add);
                case "java" -> runJava(text);
                default -> {}
            }
        }
        if (!commands.isEmpty()) {
            Files.write(folder.resolve("commands"), commands);
            run(Commands.class.getName());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void shouldLinkOnlyToWhatExists(Path page) throws IOException {
        for (Matcher link = LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll("")); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as(link.group()).exists();
            if (link.group(2) != null) {
                Stream<String> anchors = Files.readAllLines(target).stream()
                        .filter(line -> line.startsWith("#"))
                        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                                .replace(' ', '-')
                                .toLowerCase(Locale.ROOT));
                assertThat(anchors).as(link.group()).contains(link.group(2));
            }
        }
    }

    @Test
    void shouldListEveryPageInTheReadme() throws IOException {
        String readme = Files.readString(Path.of("README.md"));
        pages().skip(1)
                .forEach(page ->
                        assertThat(readme).contains("(" + page.toString().replace('\\', '/') + ")"));
    }

    private void runJava(String statements) throws Exception {
        String imports = Stream.of(
                        "io.spinseq",
                        "io.spinseq.spin",
                        "io.spinseq.solver",
                        "io.spinseq.result",
                        "java.nio.file",
                        "java.util")
                .map(name -> "import " + name + ".*;")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports + "class Example { public static void main(String[] args) {\n" + statements + "}}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        run("Example");
    }

    private void run(String mainClass) throws Exception {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path") + File.pathSeparator + folder,
                        mainClass)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Runs the lines of the file {@code commands} in one JVM, since starting one for each would take minutes. */
    static final class Commands {
        private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

        private Commands() {}

        public static void main(String[] args) throws IOException {
            for (String line : Files.readAllLines(Path.of("commands"))) {
                List<String> words = WORD.matcher(line.replaceAll("\\s#.*", ""))
                        .results()
                        .map(word -> word.group().replaceAll("['\"]", ""))
                        .toList();
                if (words.get(0).equals("profile")) {
                    Profiles.load(words.get(1));
                } else {
                    CliRun run = CliRun.of(words.subList(1, words.size()).toArray());
                    assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
                }
            }
        }
    }
}
