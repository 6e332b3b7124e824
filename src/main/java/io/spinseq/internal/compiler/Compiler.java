package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compiles the points of one sweep for one device. An instance is for one thread at a time. */
public final class Compiler {
    private final DeviceProfile profile;
    private final GateSolver solver;
    private final Clock clock;
    private final Lines lines;

    public Compiler(DeviceProfile profile, GateSolver solver) {
        this.profile = profile;
        this.solver = solver;
        clock = new Clock(profile.hardware());
        lines = new Lines(profile);
    }

    /**
     * Returns the sequence as the device will play it.
     *
     * @throws CannotMeetException with the step and the limit, if the device cannot
     */
    public Compiled compile(Sequence sequence) {
        try {
            Place drive = Place.ofStep(sequence, Op.NO_STEP);
            return compile(sequence, Calibration.at(sequence.drive().rabiHz(), profile, drive::refuse));
        } catch (ArithmeticException overflow) {
            throw new CannotMeetException(
                    Place.ofStep(sequence, Op.NO_STEP).say("the sequence cannot be played: " + Clock.TOO_LONG),
                    overflow);
        }
    }

    private Compiled compile(Sequence sequence, DeviceProfile device) {
        Warnings warnings = new Warnings();
        Carrier carrier = Carrier.of(sequence.drive(), device, warnings);
        Bursts bursts = new Bursts(device, solver, carrier, sequence.drive().rabiHz(), warnings);
        List<Node> written = new Lowering(device, bursts, lines, sequence.mergeGates()).shot(sequence.steps());
        PhaseErrors.check(written, device, sequence.scans().count(), warnings);
        List<Node> shot = Spacings.resolve(Drift.makeUp(written, clock, warnings), clock);

        Scans scans = new Scans(shot, sequence.scans(), device);
        List<Node> first = wire(scans.firstShot());
        warnings.ofUnfinishedCycles(shot, sequence.scans().count());
        warnings.ofNoisyWindows(first, device.wiring());
        Emitter emitter = new Emitter(clock);
        Program firstShot = program(emitter.emit(first), carrier);
        Program program = scans.isOneShot() ? firstShot : program(emitter.emit(wire(scans.all())), carrier);

        List<Margin> margins = new ArrayList<>(emitter.margins(device));
        checkPulses(program, sequence).ifPresent(margins::add);
        Duty duty = new Duty(device, point -> sequence);
        duty.add(program);
        duty.check().ifPresent(margins::add);
        if (Double.isFinite(device.limits().maxCarrierHz())) {
            margins.add(
                    new Margin("max_carrier", carrier.hertz(), device.limits().maxCarrierHz(), "Hz"));
        }
        if (device.limits().minCarrierHz() > 0) {
            margins.add(
                    new Margin("min_carrier", carrier.hertz(), device.limits().minCarrierHz(), "Hz"));
        }
        Timeline timeline = new Timeline(withAddedTime(shot, first), device, bursts.gateField());
        return new Compiled(
                sequence,
                device,
                program,
                firstShot,
                carrier.hertz(),
                lines.used(),
                timeline,
                List.copyOf(margins),
                warnings.list());
    }

    /** Places the edges of the TTL lines, which never moves the RF. */
    private List<Node> wire(List<Node> written) {
        Wiring wiring = profile.wiring();
        List<Node> nodes = ShortGaps.join(written, clock);
        DeadTime.check(nodes, wiring.deadTimeSeconds(), clock);
        for (Wiring.Line line : lines.late()) {
            String name = lines.used().getOrDefault(line.number(), "");
            nodes = ShortGaps.join(MarkerLatency.apply(nodes, line, name, clock), clock);
        }
        Wiring.Amplifier amplifier = wiring.amplifier();
        return amplifier == null ? nodes : AmplifierGate.apply(nodes, amplifier, clock);
    }

    private Program program(List<Instruction> body, Carrier carrier) {
        double limit = profile.limits().maxPulseSeconds();
        long maxPulseTicks = Double.isFinite(limit) ? Math.max(1, clock.atMost(limit)) : 0;
        return new Program(profile.hardware(), carrier.word(), maxPulseTicks, body);
    }

    private Optional<Margin> checkPulses(Program program, Sequence sequence) {
        // Once the whole length is known to fit in 64 bits, no sum of its parts can overflow.
        long total = program.ticks();
        double limit = profile.limits().maxPulseSeconds();
        if (!Double.isFinite(limit) || total == 0) {
            return Optional.empty();
        }
        Stretch rf = Stretch.of(program.body());
        if (rf.longest() > clock.atMost(limit)) {
            throw Place.ofStep(sequence, rf.step())
                    .refuse("RF stays on for " + clock.show(rf.longest())
                            + " without a break, above the device's max_pulse of " + Show.seconds(limit));
        }
        return Optional.of(new Margin("max_pulse", clock.seconds(rf.longest()), limit, "s"));
    }

    /** Returns the shot between the gaps that its lines needed before and after it. */
    private static List<Node> withAddedTime(List<Node> shot, List<Node> wired) {
        int begin = 0;
        while (!(wired.get(begin) instanceof Node.Cue)) {
            begin++;
        }
        int end = wired.size();
        while (!(wired.get(end - 1) instanceof Node.Cue)) {
            end--;
        }
        List<Node> all = new ArrayList<>(wired.subList(0, begin));
        all.addAll(shot);
        all.addAll(wired.subList(end, wired.size()));
        return all;
    }
}
