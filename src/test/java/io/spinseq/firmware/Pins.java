package io.spinseq.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * What an {@link Ad9959} and the TTL lines put out, worked out from the emulator's trace of the wires alone. A run is a
 * series of updates that each set the phase word. Outside a run everything must be off, and within one a line may rise
 * only on the tick of an update.
 */
final class Pins implements AutoCloseable {
    private static final int CLOCKS_PER_TICK = 4;

    private final BufferedReader trace;
    private final Ad9959 chip = new Ad9959();
    private final List<Played> rows = new ArrayList<>();
    private final List<Long> triggerLatencies = new ArrayList<>();
    private boolean running;
    private long updatedAt;
    private long triggeredAt = -1;
    private long rfOffAt;
    private long linesOffAt;
    private long startTick;
    private int lines;
    private int linesAtUpdate;
    private int accumulator;
    private int carrierWord;
    private int carrierPhase;

    Pins(Path file) {
        try {
            trace = Files.newBufferedReader(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the tones that have ended, with the runs joined end to end. */
    List<Played> played() {
        catchUp();
        return merged(rows);
    }

    void forget() {
        catchUp();
        rows.clear();
        startTick = 0;
    }

    boolean rfIsOn() {
        catchUp();
        return chip.makesRf();
    }

    int lines() {
        catchUp();
        return lines;
    }

    /** Returns the tick from which RF and every line have been off. */
    long offSince() {
        assertThat(rfIsOn()).as("RF is on").isFalse();
        assertThat(lines).as("the lines").isZero();
        return Math.max(rfOffAt, linesOffAt);
    }

    /** Returns the frequency word that the last run started from. */
    int carrierWord() {
        catchUp();
        return carrierWord;
    }

    /** Returns the ticks from each trigger edge to the next update. */
    List<Long> triggerLatencies() {
        catchUp();
        return triggerLatencies;
    }

    /** Joins the segments between which nothing changes, since no wire tells those apart. */
    static List<Played> merged(List<Played> segments) {
        List<Played> tones = new ArrayList<>();
        for (Played next : segments) {
            Played last = tones.isEmpty() ? null : tones.get(tones.size() - 1);
            if (last != null
                    && last.amplitude() == next.amplitude()
                    && last.offset() == next.offset()
                    && last.markers() == next.markers()
                    && last.phase() + ((last.offset() * last.ticks() * CLOCKS_PER_TICK) << 32) == next.phase()) {
                tones.set(
                        tones.size() - 1,
                        new Played(
                                last.startTick(),
                                last.ticks() + next.ticks(),
                                last.amplitude(),
                                last.phase(),
                                last.offset(),
                                last.markers(),
                                last.step()));
            } else {
                tones.add(next);
            }
        }
        return tones;
    }

    private void catchUp() {
        try {
            for (String line = trace.readLine(); line != null; line = trace.readLine()) {
                String[] words = line.split(" ", 3);
                follow(Long.parseLong(words[0]), words[1], words.length > 2 ? words[2] : "");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void follow(long tick, String event, String detail) {
        boolean wasOn = chip.makesRf();
        switch (event) {
            case "spi" -> {
                for (byte next : HexFormat.of().parseHex(detail)) {
                    chip.receive(next);
                }
            }
            case "sync" -> chip.restartSerialPort();
            case "update" -> update(tick);
            case "reset" -> {
                endTone(tick);
                running = false;
                chip.reset();
            }
            case "lines" -> setLines(tick, Integer.parseInt(detail));
            case "trigger" -> triggeredAt = tick;
            default -> throw new AssertionError("tick " + tick + ": " + event + " " + detail);
        }
        if (wasOn && !chip.makesRf()) {
            rfOffAt = tick;
        }
    }

    private void setLines(long tick, int mask) {
        if (running && tick == updatedAt) {
            linesAtUpdate = mask;
        } else {
            assertThat(mask & ~lines).as("lines that rose at tick %d", tick).isZero();
        }
        lines = mask;
        linesOffAt = tick;
    }

    private void update(long tick) {
        endTone(tick);
        int wordBefore = chip.frequencyWord();
        boolean wasRunning = running;
        running = chip.update();
        if (running && !wasRunning) {
            carrierWord = wordBefore;
            carrierPhase = accumulator;
        }
        linesAtUpdate = lines;
        if (chip.clearsOnUpdate()) {
            accumulator = 0;
            carrierPhase = 0;
        }
        if (!running) {
            assertThat(chip.amplitude(0)).as("the amplitude outside a run").isZero();
        }
        if (triggeredAt >= 0) {
            triggerLatencies.add(tick - triggeredAt);
            triggeredAt = -1;
        }
    }

    private void endTone(long tick) {
        long ticks = tick - updatedAt;
        if (running) {
            int amplitude = chip.amplitude(0);
            long phase = amplitude == 0 ? 0 : (long) (accumulator + chip.phaseWord() - carrierPhase) << 32;
            int offset = chip.frequencyWord() - carrierWord;
            rows.add(new Played(startTick, ticks, amplitude, phase, offset, linesAtUpdate, Op.NO_STEP));
            startTick += ticks;
        }
        accumulator += (int) (chip.frequencyWord() * ticks * CLOCKS_PER_TICK);
        carrierPhase += (int) (carrierWord * ticks * CLOCKS_PER_TICK);
        updatedAt = tick;
    }

    @Override
    public void close() {
        try {
            trace.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
