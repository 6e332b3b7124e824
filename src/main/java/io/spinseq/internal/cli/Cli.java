package io.spinseq.internal.cli;

import io.spinseq.error.SpinseqException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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

    private Cli() {}

    /** Runs one command line and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Cli());
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            String simpleName = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
            Class<?> command = Class.forName(Cli.class.getModule(), Cli.class.getPackageName() + "." + simpleName);
            if (command != null) {
                line.addSubcommand(command);
            }
        }
        line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (failure instanceof SpinseqException refusal) {
                err.println(refusal.getMessage());
                return refusal.exitStatus();
            }
            throw failure;
        });
        int status = line.execute(args);
        out.flush();
        err.flush();
        return status;
    }
}
