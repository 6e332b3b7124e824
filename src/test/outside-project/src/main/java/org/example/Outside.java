package org.example;

import io.spinseq.Experiment;
import io.spinseq.Plan;
import io.spinseq.spin.BlochVector;
import java.nio.file.Path;

/** Uses the library as another project would, with no JVM options and so with the scalar kernel. */
public final class Outside {
    private Outside() {}

    public static void main(String[] args) {
        BlochVector end = Experiment.load(Path.of(args[0])).withDevice("ad9959").dryRun().finalState();
        double length = Math.sqrt(end.x() * end.x() + end.y() * end.y() + end.z() * end.z());
        Plan pair = Experiment.parse("""
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                spins: [{name: a, coupling: 0.5}, {name: b, coupling: 1.5}]
                steps: [{targets: {a: {gate: x}, b: {gate: i}}}]
                """).check();
        if (Math.abs(length - 1) > 1e-9 || end.z() > 0.99 || pair.gates().get(0).infidelity() > 1e-10) {
            throw new AssertionError("wrong result: " + end + ", " + pair.gates().get(0).infidelity());
        }
    }
}
