package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Sequencer;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.spin.Segment;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rounds gates, pulses and shapes to a device's integers. */
final class Bursts {
    /** An offset whose rounding moves the phase at the pulse's end by more than this earns a warning. */
    private static final double NOTABLE_SLIP_RAD = Math.toRadians(1);
    /** An amplitude that rounding changes by more than this share of the pulse's peak is refused. */
    private static final double GROSS = 0.05;
    /** A shape's rows that differ in length by more than this share earn a warning. */
    private static final double UNEVEN = 0.01;

    private final DeviceProfile device;
    private final Clock clock;
    private final GateSolver solver;
    private final GateDrive drive;
    private final double roomHz;
    private final double rabiHz;
    private final Warnings warnings;
    private boolean slowed;

    Bursts(DeviceProfile device, GateSolver solver, Carrier carrier, double rabiHz, Warnings warnings) {
        this.device = device;
        this.solver = solver;
        roomHz = carrier.roomHz();
        drive = GateDrive.of(device, roomHz);
        this.rabiHz = rabiHz;
        this.warnings = warnings;
        clock = new Clock(device.hardware());
    }

    /** Returns the field at which gates are played, as a fraction of the drive's. */
    double gateField() {
        return drive.field();
    }

    Node.Burst gate(Step.Gate gate, Place place, int markers) {
        GateRequest request = new GateRequest(
                rabiHz * drive.field(), gate.targets(), gate.method(), gate.robustness(), gate.seconds());
        GateSolution solution = solve(request, place);
        if (gate.robustness() == null && solution.infidelity() > GateSolver.GROSS) {
            warnings.add(place, "its infidelity is " + Show.infidelity(solution.infidelity()));
        }
        if (!slowed && device.limits().maxAmplitude() < device.path().highestAmplitude()) {
            slowed = true;
            warnings.add(
                    place,
                    "the device's max_amplitude holds this and all other gates to a Rabi rate of "
                            + Show.hertz(request.rabiHz()));
        }
        Hardware hardware = device.hardware();
        List<Segment> segments = solution.schedule().segments();
        List<Node.Piece> pieces = new ArrayList<>(segments.size());
        long lead = 0;
        for (Segment segment : segments) {
            long ticks = Math.round(segment.seconds() / drive.grid().tickSeconds());
            long phase = device.phaseWord(segment.phaseRad());
            // As Grid.snap has it: a lone segment is rounded once, by the device; several must shift together.
            phase = segments.size() == 1 && drive.grid().hasOffsets()
                    ? hardware.roundToPhaseWidth(phase)
                    : Sequencer.phasePlayed(hardware, phase, lead);
            Node.Piece piece = piece(
                    place,
                    ticks,
                    device.amplitudeCode(segment.amplitude() * drive.field()),
                    phase,
                    device.offsetWord(segment.offsetHz()),
                    markers);
            pieces.add(piece);
            lead += hardware.lead(piece.offset(), ticks);
        }
        return new Node.Burst(
                place, Node.lengthOf(pieces), pieces, gate.phase(), false, new Node.Intent(request, solution));
    }

    Node.Burst pulse(Step.Pulse pulse, Place place, int markers) {
        Extent asked = clock.extent(pulse.seconds(), place);
        long ticks = asked.roundedTicks();
        if (!asked.isZero() && ticks < device.hardware().minTicks()) {
            throw place.refuse("it lasts " + clock.belowMinSegment(asked));
        }
        if (Math.abs((double) ticks - asked.asDouble()) > Warnings.NOTABLE * asked.asDouble()) {
            warnings.add(
                    place,
                    Show.seconds(pulse.seconds()) + " is played as " + clock.show(ticks) + ", in ticks of "
                            + clock.show(1));
        }
        long code = code(pulse.amplitude(), pulse.amplitude(), place);
        if (Math.abs(device.field(code) - pulse.amplitude()) > Warnings.NOTABLE * pulse.amplitude()) {
            warnings.add(
                    place,
                    "amplitude " + Show.number(pulse.amplitude()) + " is played as " + Show.number(device.field(code)));
        }
        long offset = ticks == 0 || code == 0 ? 0 : offset(pulse.offsetHz(), place);
        double slipRad = 2 * Math.PI * (device.offsetHz(offset) - pulse.offsetHz()) * clock.seconds(ticks);
        if (code != 0 && Math.abs(slipRad) > NOTABLE_SLIP_RAD) {
            warnings.add(
                    place,
                    "an offset of " + Show.hertz(pulse.offsetHz()) + " is played as "
                            + Show.hertz(device.offsetHz(offset)));
        }
        List<Node.Piece> pieces = ticks == 0 ? List.of() : List.of(piece(place, ticks, code, 0, offset, markers));
        return new Node.Burst(place, Extent.whole(ticks), pieces, pulse.phase(), false, null);
    }

    Node.Burst shape(Step.Shape shape, Place place, int markers) {
        List<Segment> rows = shape.waveform().segments();
        double peak = rows.stream().mapToDouble(Segment::amplitude).max().orElse(0);
        double seconds = shape.waveform().seconds();
        double ticksPerSecond = clock.extent(seconds, place).asDouble() / seconds;
        List<Node.Piece> pieces = new ArrayList<>(rows.size());
        DoubleSummaryStatistics elapsed = new DoubleSummaryStatistics();
        long end = 0;
        double unevenness = 0;
        // Each row's end is rounded, not its length, so that the rounding does not add up.
        for (int i = 0; i < rows.size() && seconds > 0; i++) {
            Segment row = rows.get(i);
            double rowSeconds = row.seconds();
            while (i + 1 < rows.size() && continues(row, rows.get(i + 1))) {
                rowSeconds += rows.get(++i).seconds();
            }
            elapsed.accept(rowSeconds);
            long ticks = Math.round(elapsed.getSum() * ticksPerSecond) - end;
            end += ticks;
            if (ticks < device.hardware().minTicks()) {
                throw place.refuse("row " + (i + 1) + " of its " + rows.size() + " lasts "
                        + clock.belowMinSegment(clock.extent(rowSeconds, place)));
            }
            unevenness = Math.max(unevenness, Math.abs(clock.seconds(ticks) / rowSeconds - 1));
            pieces.add(piece(
                    place,
                    ticks,
                    code(row.amplitude(), peak, place),
                    device.phaseWord(row.phaseRad()),
                    offset(row.offsetHz(), place),
                    markers));
        }
        if (unevenness > UNEVEN) {
            warnings.add(
                    place,
                    "its rows are no whole number of ticks of " + clock.show(1) + ", so their lengths are off by up to "
                            + Show.percent(unevenness));
        }
        return new Node.Burst(place, Extent.whole(end), pieces, shape.phase(), true, intent(shape));
    }

    private Node.@Nullable Intent intent(Step.Shape shape) {
        if (shape.intended().isEmpty()) {
            return null;
        }
        GateRequest request = new GateRequest(
                rabiHz,
                shape.intended(),
                Method.OPTIMAL,
                shape.band(),
                shape.waveform().seconds());
        double infidelity = request.infidelity(shape.waveform());
        return new Node.Intent(
                request, new GateSolution(shape.waveform(), infidelity, 0, GateSolution.Claim.GIVEN_LENGTH, null));
    }

    private static boolean continues(Segment row, Segment next) {
        return row.offsetHz() == 0
                && next.offsetHz() == 0
                && row.amplitude() == next.amplitude()
                && (row.amplitude() == 0 || row.phaseRad() == next.phaseRad());
    }

    private GateSolution solve(GateRequest request, Place place) {
        try {
            return solver.solve(request, drive.grid());
        } catch (CannotMeetException e) {
            throw new CannotMeetException(place.say(String.valueOf(e.getMessage())), e);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(place.say(String.valueOf(e.getMessage())), e);
        }
    }

    private long code(double field, double peak, Place place) {
        double amplitude = device.path().amplitude(field);
        double highest = device.limits().maxAmplitude();
        if (amplitude > highest * (1 + 1e-12)) {
            throw place.refuse("it needs amplitude " + Show.number(amplitude)
                    + " of the device, above its max_amplitude of " + Show.number(highest));
        }
        long code = Math.min(device.amplitudeCode(field), GateDrive.highestCode(device.hardware(), highest));
        if (Math.abs(device.field(code) - field) > GROSS * peak) {
            throw place.refuse("the device cannot make amplitude " + Show.number(field) + ": with amplitude_bits "
                    + device.hardware().amplitudeBits() + " the nearest is " + Show.number(device.field(code)));
        }
        return code;
    }

    private long offset(double hertz, Place place) {
        if (hertz == 0) {
            return 0;
        }
        String asked = "it needs an offset of " + Show.hertz(hertz);
        double limit = device.limits().maxOffsetHz();
        if (device.hardware().dds() == null) {
            throw place.refuse(
                    asked + ", and the device " + Show.text(device.name()) + " has no dds to offset its frequency");
        } else if (Math.abs(hertz) > limit) {
            throw place.refuse(asked + ", beyond the device's max_offset of " + Show.hertz(limit));
        } else if (Math.abs(hertz) > roomHz) {
            throw place.refuse(asked + ", and at this carrier the DDS has room for " + Show.hertz(roomHz));
        }
        long word = device.offsetWord(hertz);
        // At the limit itself the nearest word may lie just past it.
        return Math.abs(device.offsetHz(word)) > limit ? word - Long.signum(word) : word;
    }

    private static Node.Piece piece(Place place, long ticks, long code, long phase, long offset, int markers) {
        return code == 0
                ? Node.Piece.gap(place, Extent.whole(ticks), markers)
                : new Node.Piece(place, Extent.whole(ticks), code, phase, offset, markers);
    }
}
