package io.spinseq.internal.solver.ensemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** The random choices of one start, which depend on the seed and its number alone. */
final class Starts {
    private final Problem problem;
    private final long index;
    private final SplittableRandom random;

    Starts(Problem problem, long seed, long index) {
        this.problem = problem;
        this.index = index;
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
    }

    double uniform() {
        return random.nextDouble();
    }

    /** Returns the spins whose boxes aim for −V. Starts take turns at the two signs, and some mix them. */
    BitSet signs() {
        BitSet negated = new BitSet();
        boolean mixed = problem.spins() > 1 && random.nextInt(3) > 0;
        for (int i = 0; i < problem.spins() && problem.hasBox(); i++) {
            int leader = problem.crowds.leader(i);
            negated.set(i, leader < i ? negated.get(leader) : mixed ? random.nextBoolean() : index % 2 == 1);
        }
        return negated;
    }

    /**
     * Returns a ramp plus a few cosines, from nearly flat to wild. Many optima are even in time, and a descent keeps
     * that symmetry and has half the ways to go astray; so some starts are even.
     */
    Pulse fresh(double length, int slots) {
        double roughness = 0.15 * StrictMath.pow(15, uniform());
        boolean even = uniform() < 0.15;
        double tuning = problem.slopeOf(problem.request
                .targets()
                .get(random.nextInt(problem.spins()))
                .spin()
                .detuningHz());
        double slope =
                even ? 0 : Math.min(1, roughness) * normal() + (random.nextBoolean() ? tuning - problem.slope : 0);
        double[] phases = new double[slots];
        Arrays.fill(phases, 2 * Math.PI * uniform());
        for (int k = 0; k < slots; k++) {
            phases[k] += slope * length * (k + 0.5) / slots;
        }
        addCosines(phases, length, roughness, even ? 2 : 1);
        return Pulse.ofSlots(length, phases, problem.slope);
    }

    /** Returns a good pulse, shaken enough to fall into a neighbouring valley. */
    Pulse shaken(Pulse good, double length, int slots) {
        double[] phases = good.resampled(slots, length, problem.slope).unwrapped(problem.slope);
        if (random.nextBoolean()) {
            addCosines(phases, length, 0.2 + 0.6 * uniform(), 1);
        } else {
            int from = random.nextInt(slots);
            int to = Math.min(slots, from + 1 + random.nextInt(1 + slots / 3));
            double step = Math.PI * normal();
            double sweep = Math.PI * normal();
            for (int k = from; k < to; k++) {
                phases[k] += step + sweep * (k - from) / (to - from);
            }
        }
        return Pulse.ofSlots(length, phases, problem.slope);
    }

    /** Returns the pulse with its segments' lengths drawn at random. */
    Pulse uneven(Pulse pulse) {
        double[] lengths = pulse.lengths.clone();
        for (int k = 0; k < lengths.length; k++) {
            lengths[k] *= 0.5 + uniform();
        }
        return new Pulse(lengths, pulse.phases, pulse.slopes);
    }

    /** Returns the pulse with a little noise, which moves it off a saddle where its symmetry held it. */
    Pulse nudged(Pulse pulse, double sizeRad) {
        double[] phases = pulse.phases.clone();
        for (int k = 0; k < phases.length; k++) {
            phases[k] += sizeRad * normal();
        }
        return pulse.withPhases(phases);
    }

    private void addCosines(double[] phases, double length, double roughness, int stride) {
        int modes = (int) Math.min(phases.length, 2 + 0.7 * length * problem.reach);
        for (int mode = stride; mode <= modes; mode += stride) {
            double size = roughness * normal() / Math.sqrt(mode);
            for (int k = 0; k < phases.length; k++) {
                phases[k] += size * Trig.cos(Math.PI * mode * (k + 0.5) / phases.length);
            }
        }
    }

    /** Near enough to normal, and the same in every JDK. */
    private double normal() {
        return 2 * (uniform() + uniform() + uniform()) - 3;
    }
}
