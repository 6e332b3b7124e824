package io.spinseq.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A sequence file and the options to go with it, used only through the command line. */
record Experiment(Path file, List<Object> options) {
    static final double RABI = 25e3;
    static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";

    /** Writes a sequence, with {@link #DRIVE} unless it has its own or includes one, for a built-in device. */
    static Experiment of(Path folder, String device, String yaml) {
        boolean driven = yaml.contains("drive:") || yaml.contains("include:");
        return new Experiment(
                write(folder.resolve("seq.yaml"), driven ? yaml : DRIVE + yaml), List.of("--device", device));
    }

    /** The same on a profile that adds these keys to a built-in device. */
    static Experiment of(Path folder, String base, String profile, String yaml) {
        return of(
                folder,
                write(folder.resolve("profile.yaml"), "base: " + base + "\n" + profile)
                        .toString(),
                yaml);
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the tick of {@code ideal} or {@code ad9959}, in seconds. */
    static double tick(String device) {
        return device.equals("ideal") ? 1e-12 : 8e-9;
    }

    /** Returns how far a few rounded gates may leave a Bloch vector from where it should be. */
    static double rounding(String device) {
        return device.equals("ideal") ? 1e-6 : 3e-3;
    }

    static double[] bloch(JsonNode shot, int spin) {
        JsonNode vector = shot.get("spins").get(spin).get("bloch");
        return new double[] {
            vector.get(0).asDouble(), vector.get(1).asDouble(), vector.get(2).asDouble()
        };
    }

    Experiment set(String assignment) {
        List<Object> more = new ArrayList<>(options);
        more.addAll(List.of("--set", assignment));
        return new Experiment(file, more);
    }

    CliRun command(String name, Object... more) {
        List<Object> words = new ArrayList<>(List.of(name, file));
        words.addAll(options);
        words.addAll(List.of(more));
        return CliRun.of(words.toArray());
    }

    JsonNode shots() {
        return command("run", "--json").json().get("shots");
    }

    Table table() {
        Path csv = file.resolveSibling("segments.csv");
        CliRun export = command("export", "--format", "segments", "-o", csv);
        assertThat(export.status()).as(export.err()).isZero();
        return Table.read(csv);
    }

    /** Asserts that {@code check} passes. */
    void passes() {
        CliRun check = command("check");
        assertThat(check.status()).as(check.err()).isZero();
    }

    /** Asserts that {@code check} and {@code run} both end with status 3 and that nothing is played; returns why. */
    String refusal() {
        CliRun check = command("check");
        CliRun run = command("run", "--json");
        assertThat(List.of(check.status(), run.status())).as(check.err()).containsOnly(3);
        assertThat(run.out()).isEmpty();
        return run.err().replace(file.toString(), "seq.yaml").strip();
    }
}
