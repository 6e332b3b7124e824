package io.spinseq.internal.figures;

import io.spinseq.solver.Progress;
import io.spinseq.spin.BlochVector;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every figure of A. D. Boozer, "Time-optimal synthesis of SU(2) transformations for a spin-1/2 system". */
public final class PaperFigures {
    private PaperFigures() {}

    /** Computes the figures, and returns each one's SVG under its file name, in the paper's order. */
    public static Map<String, String> draw(Progress progress) {
        TwoSpinFigures twoSpins = new TwoSpinFigures();
        Map<String, String> files = new LinkedHashMap<>();
        files.put("z-rotation-time.svg", OneSpinFigures.times().svg());
        files.put(
                "trajectory-from-z.svg",
                OneSpinFigures.trajectory("+z", BlochVector.UP, 125).svg());
        files.put(
                "trajectory-from-minus-y.svg",
                OneSpinFigures.trajectory("−y", new BlochVector(0, -1, 0), -125).svg());
        files.put("projected-paths.svg", OneSpinFigures.projections().svg());
        files.put("two-spin-phase.svg", twoSpins.phase().svg());
        files.put("two-spin-fidelity.svg", twoSpins.fidelity(progress).svg());
        return files;
    }
}
