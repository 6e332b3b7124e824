package io.spinseq.internal.run;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Compiler;
import io.spinseq.internal.compiler.Duty;
import io.spinseq.internal.compiler.Margin;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.sample.SpinSimulator;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.sequence.Sweep;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.text.Show;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.solver.Progress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A sweep on one device. An instance is for one thread at a time. */
public final class Job {
    /**
     * What compiling every point showed.
     *
     * @param seconds how long all the points play, repetition delays included
     * @param margins the nearest that any point comes to each limit
     * @param warnings of the first few points that have any
     */
    public record Checked(double seconds, List<Margin> margins, List<String> warnings) {}

    private static final int ENOUGH_WARNINGS = 20;

    private final Sweep sweep;
    private final DeviceProfile device;
    private final GateSolver solver;
    private final Compiler compiler;
    private @Nullable Compiled first;

    public Job(Sweep sweep, DeviceProfile device, GateSolver solver) {
        this.sweep = sweep;
        this.device = device;
        this.solver = solver;
        compiler = new Compiler(device, solver);
    }

    public Sweep sweep() {
        return sweep;
    }

    public DeviceProfile device() {
        return device;
    }

    /** Returns the same sweep on another device. */
    public Job on(DeviceProfile other) {
        return other.equals(device) ? this : new Job(sweep, other, solver);
    }

    /** Compiles one point, counted from 0. */
    public Compiled compile(int point) {
        if (point < 0 || point >= sweep.points()) {
            throw new InvalidInputException(
                    "there is no sweep point " + point + "; the points are numbered from 0 to " + (sweep.points() - 1));
        }
        if (point > 0) {
            return compile(sweep.at(point));
        }
        if (first == null) {
            first = compile(sweep.at(0));
        }
        return first;
    }

    /** Compiles a sequence; a refusal names the values of its swept parameters. */
    public Compiled compile(Sequence sequence) {
        try {
            return compiler.compile(sequence);
        } catch (CannotMeetException e) {
            throw atPoint(e, sequence);
        }
    }

    /** Compiles every point and hands it to {@code admit}, so that what must be refused is refused before any RF. */
    public Checked check(Progress progress, Consumer<Compiled> admit) {
        Duty duty = new Duty(device, sweep::at);
        Map<String, Margin> margins = new LinkedHashMap<>();
        Set<String> warnings = new LinkedHashSet<>();
        double seconds = 0;
        for (int point = 0; point < sweep.points(); point++) {
            Compiled compiled = compile(point);
            try {
                admit.accept(compiled);
            } catch (CannotMeetException e) {
                throw atPoint(e, compiled.sequence());
            }
            if (sweep.points() > 1) {
                duty.add(compiled.program());
                progress.report("checking", point + 1, sweep.points());
            }
            for (Margin margin : compiled.margins()) {
                margins.merge(margin.name(), margin, (known, next) -> next.share() > known.share() ? next : known);
            }
            if (warnings.size() < ENOUGH_WARNINGS) {
                warnings.addAll(compiled.warnings());
            }
            seconds += device.hardware().tick().seconds(compiled.program().ticks());
        }
        duty.check().ifPresent(margin -> margins.put(margin.name(), margin));
        return new Checked(seconds, List.copyOf(margins.values()), List.copyOf(warnings));
    }

    /** Returns what the sample does at one point, with no link between the program and the spins. */
    public PointResult simulate(int point) {
        Compiled compiled = compile(point);
        SpinSimulator spins = new SpinSimulator(compiled.sequence().sample(), compiled.device());
        compiled.program().playInto(spins);
        return spins.result(point, parameters(compiled.sequence()));
    }

    /** Returns the swept parameters of a sequence, as in {@code tau = 10 us}. */
    public static String describe(List<ParameterValue> parameters) {
        StringJoiner text = new StringJoiner(", ");
        for (ParameterValue parameter : parameters) {
            text.add(Show.text(parameter.name()) + " = " + Show.quantity(parameter.value(), parameter.unit()));
        }
        return text.toString();
    }

    public static List<ParameterValue> parameters(Sequence sequence) {
        List<ParameterValue> values = new ArrayList<>();
        for (Sequence.Parameter parameter : sequence.parameters()) {
            values.add(new ParameterValue(parameter.name(), parameter.value(), parameter.unit()));
        }
        return values;
    }

    private static CannotMeetException atPoint(CannotMeetException refusal, Sequence sequence) {
        return sequence.parameters().isEmpty()
                ? refusal
                : new CannotMeetException(
                        refusal.getMessage() + " (at " + describe(parameters(sequence)) + ")", refusal);
    }
}
