package io.spinseq.internal.sample;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Tick;
import io.spinseq.result.Signal;
import io.spinseq.spin.Segment;
import java.util.ArrayList;
import java.util.List;

/** Samples the magnetization in each acquire window, and sums the same window of every scan. Times are in ticks. */
final class Receiver {
    /** What a window takes beside its points, counted in points. */
    private static final int WINDOW_OVERHEAD = 8;

    /** Points are taken this many at a time, so that their sums stay in cache and an interruption is seen soon. */
    private static final int BATCH = 1024;

    private record Open(Sum sum, long startTick, double dwellTicks, double cos, double sin) {}

    private static final class Sum {
        final double startSeconds;
        final double dwellSeconds;
        final double[] real;
        final double[] imaginary;

        /** How many points the present scan has added. */
        int taken;

        Sum(double startSeconds, double dwellSeconds, int points) {
            this.startSeconds = startSeconds;
            this.dwellSeconds = dwellSeconds;
            real = new double[points];
            imaginary = new double[points];
        }
    }

    private final Tick tick;
    private final Room room;
    private final List<Sum> sums = new ArrayList<>();
    private final List<Open> open = new ArrayList<>();
    private int opened;

    Receiver(Tick tick, Room room) {
        this.tick = tick;
        this.room = room;
    }

    /** Makes the next window the first of a scan. */
    void beginShot() {
        opened = 0;
    }

    /** Opens a window at a time counted from the start of the shot. */
    void open(long startTick, Op.Acquire window, double phaseRad) {
        double dwellTicks = (double) window.ticks() / window.points();
        if (opened == sums.size()) {
            room.take(2L * Double.BYTES * ((long) window.points() + WINDOW_OVERHEAD));
            sums.add(new Sum(tick.seconds(startTick), tick.seconds(window.ticks()) / window.points(), window.points()));
        }
        Sum sum = sums.get(opened++);
        if (sum.real.length != window.points()) {
            throw new InvalidInputException("acquire window " + opened + " has " + sum.real.length
                    + " points in one scan and " + window.points() + " in another, so the scans cannot be summed");
        }
        sum.taken = 0;
        open.add(new Open(sum, startTick, dwellTicks, Math.cos(phaseRad), Math.sin(phaseRad)));
    }

    boolean isListening() {
        return !open.isEmpty();
    }

    /** Takes the points that fall in a stretch without RF, given the state at its start. */
    void hearFree(Magnetization state, long fromTick, long toTick) {
        for (Open window : open) {
            int end = pointsBefore(window, toTick);
            while (window.sum.taken < end) {
                int points = Math.min(BATCH, end - window.sum.taken);
                add(window, state.freeSignal(untilNext(window, fromTick), window.dwellTicks * tick.seconds(), points));
            }
        }
        closeFull();
    }

    /** Takes the points that fall in a pulse, given the state at its start. */
    void hearPulse(Magnetization state, Segment pulse, long fromTick, long toTick) {
        for (Open window : open) {
            int end = pointsBefore(window, toTick);
            while (window.sum.taken < end) {
                Magnetization partWay = state.copy();
                partWay.drive(new Segment(
                        untilNext(window, fromTick), pulse.amplitude(), pulse.phaseRad(), pulse.offsetHz()));
                add(window, partWay.freeSignal(0, 0, 1));
            }
        }
        closeFull();
    }

    List<Signal> signals() {
        return sums.stream()
                .map(sum -> new Signal(sum.startSeconds, sum.dwellSeconds, sum.real, sum.imaginary))
                .toList();
    }

    private void closeFull() {
        if (!open.isEmpty()) {
            open.removeIf(window -> window.sum.taken == window.sum.real.length);
        }
    }

    private static int pointsBefore(Open window, long endTick) {
        return (int)
                Math.min(window.sum.real.length, Math.ceil((double) (endTick - window.startTick) / window.dwellTicks));
    }

    private double untilNext(Open window, long fromTick) {
        return Math.max(0, (double) (window.startTick - fromTick) + window.sum.taken * window.dwellTicks)
                * tick.seconds();
    }

    private static void add(Open window, double[] pairs) {
        Interrupts.check();
        Sum sum = window.sum;
        for (int i = 0; i < pairs.length; i += 2) {
            sum.real[sum.taken] += window.cos * pairs[i] + window.sin * pairs[i + 1];
            sum.imaginary[sum.taken] += window.cos * pairs[i + 1] - window.sin * pairs[i];
            sum.taken++;
        }
    }
}
