package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Target;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds what a coarse phase word does to RF whose phase, virtual-Z frame or accumulator's lead falls between its steps.
 * The solver cannot know of these, since it solves a gate once for all the places where it is played.
 */
final class PhaseErrors {
    /** No gate is off by more than {@link GateSolver#GROSS} at this error. */
    private static final double NEGLIGIBLE_RAD = Math.sqrt(GateSolver.GROSS);

    /** A pulse or a shape whose phase is off by more than this earns a warning. */
    private static final double NOTABLE_RAD = Math.toRadians(1);

    /** A gate to which the error adds more infidelity than this is refused. */
    private static final double WRONG_GATE = 1e-2;

    private final DeviceProfile device;
    private final Hardware hardware;
    private final long scans;
    private final Warnings warnings;
    private final double stepRad;

    private PhaseErrors(DeviceProfile device, long scans, Warnings warnings) {
        this.device = device;
        this.scans = scans;
        this.warnings = warnings;
        hardware = device.hardware();
        stepRad = device.phaseStepRad();
    }

    static void check(List<Node> shot, DeviceProfile device, long scans, Warnings warnings) {
        if (device.phaseStepRad() / 2 > NEGLIGIBLE_RAD) {
            new PhaseErrors(device, scans, warnings).walk(shot, Phases.ZERO, 0);
        }
    }

    /** Checks each loop's first pass; later passes may add up to {@code wanderRad} to an error. */
    private void walk(List<Node> nodes, Phases first, double wanderRad) {
        Phases phases = first;
        for (Node node : nodes) {
            if (node instanceof Node.Burst burst) {
                judge(burst, worstRad(burst, phases, wanderRad));
            } else if (node instanceof Node.Repeat loop) {
                Node.Run run = loop.runs().get(0);
                double perPassRad = sizeRad(Phases.of(run.body(), hardware).played(0, hardware));
                walk(run.body(), phases, wanderRad + (double) (run.count() - 1) * perPassRad);
            }
            phases = phases.after(node, hardware);
        }
    }

    private double worstRad(Node.Burst burst, Phases first, double wanderRad) {
        double worst = 0;
        for (int scan = 0; scan < Math.min(scans, burst.cycle().radians().size()); scan++) {
            long shift = device.phaseWord(burst.cycle().at(scan));
            List<Node.Piece> pieces = new ArrayList<>();
            burst.addPieces(scan, device, pieces);
            Phases phases = first;
            for (int i = 0; i < pieces.size(); i++) {
                Node.Piece piece = pieces.get(i);
                if (!piece.isGap()) {
                    long wanted = burst.pieces().get(i).phase() + shift;
                    double error = sizeRad(phases.played(piece.phase(), hardware) - wanted);
                    worst = Math.max(worst, Math.max(error, Math.min(stepRad / 2, error + wanderRad)));
                }
                phases = phases.after(piece, hardware);
            }
        }
        return worst;
    }

    private void judge(Node.Burst burst, double errorRad) {
        Node.Intent intent = burst.intent();
        if (intent == null || burst.sampled()) {
            if (errorRad > NOTABLE_RAD) {
                warnings.add(burst.place(), cause(errorRad));
            }
        } else if (intent.request().robustness() == null) {
            // A robust gate has been solved for any such error.
            double infidelity = 0;
            // Beyond a quarter turn the error of some gates shrinks again, and the error given is only a bound.
            Su2 turn = Su2.rotationZ(Math.min(Math.PI / 2, errorRad));
            for (Target target : intent.request().targets()) {
                Su2 gate = target.gate();

                infidelity =
                        Math.max(infidelity, gate.infidelity(turn.times(gate).times(turn.inverse())));
            }
            if (infidelity > GateSolver.GROSS) {
                String what = cause(errorRad) + ", for an infidelity of " + Show.infidelity(infidelity);
                if (infidelity > WRONG_GATE) {
                    throw burst.place().refuse(what);
                }
                warnings.add(burst.place(), what);
            }
        }
    }

    private String cause(double errorRad) {
        return "the device's phase moves in steps of " + Show.degrees(stepRad) + ", so its phase is off by up to "
                + Show.degrees(Math.toRadians(Math.rint(100 * Math.toDegrees(errorRad)) / 100));
    }

    private double sizeRad(long phase) {
        return Math.abs(Math.IEEEremainder(device.phaseRad(phase), 2 * Math.PI));
    }
}
