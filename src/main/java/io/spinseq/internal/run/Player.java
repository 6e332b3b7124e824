package io.spinseq.internal.run;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.sample.SpinSimulator;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.text.Show;
import io.spinseq.internal.transport.Device;
import io.spinseq.result.LinkStats;
import io.spinseq.result.PointResult;
import io.spinseq.solver.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays a job point by point through the link, on real hardware or on the simulator. */
public final class Player implements AutoCloseable {
    /** Hands what the simulator decoded to the spins of the point that is being played. */
    private static final class Probe implements Output {
        @Nullable
        SpinSimulator spins;

        @Override
        public void play(Played segment) {
            Objects.requireNonNull(spins).play(segment);
        }

        @Override
        public void cue(Op op, long frame) {
            Objects.requireNonNull(spins).cue(op, frame);
        }
    }

    /** A dry run of more segments than this takes minutes at the least. */
    private static final double SLOW_SEGMENTS = 1e9;

    private final Job job;
    private final Job.Checked checked;
    private final Device device;
    private final @Nullable Probe probe;

    private Player(Job job, Job.Checked checked, Device device, @Nullable Probe probe) {
        this.job = job;
        this.checked = checked;
        this.device = device;
        this.probe = probe;
    }

    /** Readies a dry run on a simulator, which is opened with the output that it is to play into. */
    public static Player dry(Job job, Function<Output, Device> simulator, Progress progress, Consumer<Compiled> admit) {
        Probe probe = new Probe();
        Device device = simulator.apply(probe);
        return closingOnFailure(device, () -> {
            DoubleAdder segments = new DoubleAdder();
            Job.Checked checked = job.check(progress, admit.andThen(point -> {
                device.admit(point.program());
                segments.add(point.program().segments());
            }));
            List<String> warnings = new ArrayList<>(checked.warnings());
            if (segments.sum() > SLOW_SEGMENTS) {
                warnings.add("the simulator must play " + Show.number(segments.sum())
                        + " segments one by one, which will take long; spinseq check does not unroll loops");
            }
            return new Player(
                    job, new Job.Checked(checked.seconds(), checked.margins(), List.copyOf(warnings)), device, probe);
        });
    }

    /**
     * Readies a run on hardware. With a profile, all is compiled before the port is touched; with none, the device's own
     * report is the profile.
     */
    public static Player onPort(Script script, Optional<DeviceProfile> profile, Search search, Supplier<Device> port) {
        Job named = profile.isEmpty() ? null : script.job(profile, search);
        if (named != null) {
            named.check(search.progress(), point -> {});
        }
        Device device = port.get();
        return closingOnFailure(device, () -> {
            Job job = named != null ? named : script.job(Optional.of(device.profile()), search);
            device.requireAgreement(job.device());
            return new Player(job, job.check(search.progress(), point -> device.admit(point.program())), device, null);
        });
    }

    public Job job() {
        return job;
    }

    public Job.Checked checked() {
        return checked;
    }

    /** Plays every point, hands over each one's result as it is done, and returns the link's traffic. */
    public LinkStats play(Progress progress, Consumer<PointResult> results) {
        int points = job.sweep().points();
        for (int point = 0; point < points; point++) {
            Compiled compiled = job.compile(point);
            if (probe == null) {
                device.play(compiled.program());
                results.accept(Prediction.of(compiled, point));
            } else {
                SpinSimulator spins = new SpinSimulator(compiled.sequence().sample(), compiled.device());
                probe.spins = spins;
                device.play(compiled.program());
                results.accept(spins.result(point, Job.parameters(compiled.sequence())));
            }
            progress.report("playing", point + 1, points);
        }
        return device.stats();
    }

    @Override
    public void close() {
        device.close();
    }

    private static Player closingOnFailure(Device device, Supplier<Player> ready) {
        boolean failed = true;
        try {
            Player player = ready.get();
            failed = false;
            return player;
        } finally {
            if (failed) {
                device.close();
            }
        }
    }
}
