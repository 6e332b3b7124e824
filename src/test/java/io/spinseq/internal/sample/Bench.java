package io.spinseq.internal.sample;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.sample.Sample.Spread;
import io.spinseq.result.PointResult;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Spin;
import java.util.ArrayList;
import java.util.List;

/** Plays ops written in seconds and radians into a sample, on a device that rounds nothing that matters. */
final class Bench {
    static final double RABI = 25e3;
    static final double NEVER = Double.POSITIVE_INFINITY;
    static final Hardware HARDWARE = new Hardware(Tick.ofSeconds(1e-12), 1, 64, 52, new Dds(1, 64));
    static final DeviceProfile DEVICE = DeviceProfile.bare("bench", HARDWARE);

    private Bench() {}

    static Sample spin(double detuningHz, double t1, double t2) {
        return new Sample(RABI, List.of(Spin.single(detuningHz)), t1, t2, Spread.NONE, Spread.NONE, 1, 0, 0);
    }

    static Sample spread(Spread detuning, Spread coupling, int members, double t2) {
        return new Sample(RABI, List.of(Spin.single(0)), NEVER, t2, detuning, coupling, members, 0, 0);
    }

    static Op pulse(double seconds, double amplitude, double phaseRad, double offsetHz) {
        return new Op.Play(
                ticks(seconds),
                0,
                DEVICE.amplitudeCode(amplitude),
                DEVICE.phaseWord(phaseRad),
                DEVICE.offsetWord(offsetHz),
                0,
                0);
    }

    static Op turn(double degrees, double phaseDegrees) {
        return pulse(degrees / 360 / RABI, 1, Math.toRadians(phaseDegrees), 0);
    }

    static Op delay(double seconds) {
        return pulse(seconds, 0, 0, 0);
    }

    static Op listen(double seconds, int points, double phaseDegrees) {
        return new Op.Acquire(ticks(seconds), points, DEVICE.phaseWord(Math.toRadians(phaseDegrees)));
    }

    static Loop acquire(double seconds, int points, double phaseDegrees) {
        return repeat(1, listen(seconds, points, phaseDegrees), delay(seconds));
    }

    static Loop repeat(long count, Instruction... body) {
        return new Loop(count, List.of(body));
    }

    static Loop shot(Instruction... steps) {
        List<Instruction> body = new ArrayList<>(List.of(steps));
        body.add(0, new Op.BeginShot());
        body.add(new Op.EndShot());
        return new Loop(1, body);
    }

    static SpinSimulator play(SpinSimulator simulator, Instruction... shots) {
        new Program(HARDWARE, 0, 0, List.of(shots)).playInto(simulator);
        return simulator;
    }

    static PointResult run(Sample sample, Instruction... shots) {
        return play(new SpinSimulator(sample, DEVICE), shots).result(0, List.of());
    }

    static BlochVector after(Sample sample, Instruction... steps) {
        return run(sample, shot(steps)).shots().get(0).spins().get(0).bloch();
    }

    static double[] xyz(BlochVector state) {
        return new double[] {state.x(), state.y(), state.z()};
    }

    private static long ticks(double seconds) {
        return Math.round(seconds * 1e12);
    }
}
