package io.spinseq.internal.solver.ensemble;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarKernel}, line for line, with a spin in each lane. Only {@link Kernels} may name it, by reflection. */
final class VectorSlotKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Lanes.WIDTH
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    @Override
    public int width() {
        return SPECIES.length();
    }

    @Override
    public void forward(Lanes lanes, int first) {
        int second = first + SPECIES.length();
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, lanes.even, first);
        DoubleVector r1 = DoubleVector.fromArray(SPECIES, lanes.across, first);
        DoubleVector d1 = DoubleVector.fromArray(SPECIES, lanes.along, first);
        DoubleVector w1 = DoubleVector.fromArray(SPECIES, lanes.w, first);
        DoubleVector x1 = DoubleVector.fromArray(SPECIES, lanes.x, first);
        DoubleVector y1 = DoubleVector.fromArray(SPECIES, lanes.y, first);
        DoubleVector z1 = DoubleVector.fromArray(SPECIES, lanes.z, first);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, lanes.even, second);
        DoubleVector r2 = DoubleVector.fromArray(SPECIES, lanes.across, second);
        DoubleVector d2 = DoubleVector.fromArray(SPECIES, lanes.along, second);
        DoubleVector w2 = DoubleVector.fromArray(SPECIES, lanes.w, second);
        DoubleVector x2 = DoubleVector.fromArray(SPECIES, lanes.x, second);
        DoubleVector y2 = DoubleVector.fromArray(SPECIES, lanes.y, second);
        DoubleVector z2 = DoubleVector.fromArray(SPECIES, lanes.z, second);
        for (int k = 0; k < lanes.slots; k++) {
            DoubleVector cos = DoubleVector.broadcast(SPECIES, lanes.cos[k]);
            DoubleVector sin = DoubleVector.broadcast(SPECIES, lanes.sin[k]);
            DoubleVector b1 = r1.mul(cos);
            DoubleVector c1 = r1.mul(sin);
            DoubleVector nextW1 = a1.mul(w1).sub(d1.mul(z1)).sub(b1.mul(x1).add(c1.mul(y1)));
            DoubleVector nextX1 = a1.mul(x1).add(d1.mul(y1)).add(b1.mul(w1).sub(c1.mul(z1)));
            DoubleVector nextY1 = a1.mul(y1).sub(d1.mul(x1)).add(c1.mul(w1).add(b1.mul(z1)));
            z1 = a1.mul(z1).add(d1.mul(w1)).add(c1.mul(x1).sub(b1.mul(y1)));
            w1 = nextW1;
            x1 = nextX1;
            y1 = nextY1;
            DoubleVector b2 = r2.mul(cos);
            DoubleVector c2 = r2.mul(sin);
            DoubleVector nextW2 = a2.mul(w2).sub(d2.mul(z2)).sub(b2.mul(x2).add(c2.mul(y2)));
            DoubleVector nextX2 = a2.mul(x2).add(d2.mul(y2)).add(b2.mul(w2).sub(c2.mul(z2)));
            DoubleVector nextY2 = a2.mul(y2).sub(d2.mul(x2)).add(c2.mul(w2).add(b2.mul(z2)));
            z2 = a2.mul(z2).add(d2.mul(w2)).add(c2.mul(x2).sub(b2.mul(y2)));
            w2 = nextW2;
            x2 = nextX2;
            y2 = nextY2;
        }
        w1.intoArray(lanes.w, first);
        x1.intoArray(lanes.x, first);
        y1.intoArray(lanes.y, first);
        z1.intoArray(lanes.z, first);
        w2.intoArray(lanes.w, second);
        x2.intoArray(lanes.x, second);
        y2.intoArray(lanes.y, second);
        z2.intoArray(lanes.z, second);
    }

    @Override
    public void backward(Lanes lanes, int first) {
        int second = first + SPECIES.length();
        double[] boundaries = lanes.boundaries;
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, lanes.even, first);
        DoubleVector r1 = DoubleVector.fromArray(SPECIES, lanes.across, first);
        DoubleVector d1 = DoubleVector.fromArray(SPECIES, lanes.along, first);
        DoubleVector x1 = DoubleVector.fromArray(SPECIES, lanes.x, first);
        DoubleVector y1 = DoubleVector.fromArray(SPECIES, lanes.y, first);
        DoubleVector z1 = DoubleVector.fromArray(SPECIES, lanes.z, first);
        DoubleVector sumX1 = DoubleVector.zero(SPECIES);
        DoubleVector sumZ1 = sumX1;
        int lane1 = first % Lanes.WIDTH;
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, lanes.even, second);
        DoubleVector r2 = DoubleVector.fromArray(SPECIES, lanes.across, second);
        DoubleVector d2 = DoubleVector.fromArray(SPECIES, lanes.along, second);
        DoubleVector x2 = DoubleVector.fromArray(SPECIES, lanes.x, second);
        DoubleVector y2 = DoubleVector.fromArray(SPECIES, lanes.y, second);
        DoubleVector z2 = DoubleVector.fromArray(SPECIES, lanes.z, second);
        DoubleVector sumX2 = DoubleVector.zero(SPECIES);
        DoubleVector sumZ2 = sumX2;
        int lane2 = second % Lanes.WIDTH;
        for (int k = lanes.slots - 1; k >= 0; k--) {
            DoubleVector cos = DoubleVector.broadcast(SPECIES, lanes.stepCos[k]);
            DoubleVector sin = DoubleVector.broadcast(SPECIES, lanes.stepSin[k]);
            DoubleVector u1 = x1.mul(cos).sub(y1.mul(sin));
            DoubleVector v1 = x1.mul(sin).add(y1.mul(cos));
            DoubleVector b1 = d1.mul(u1).sub(r1.mul(z1)).add(a1.mul(v1));
            sumX1 = sumX1.add(u1);
            sumZ1 = sumZ1.add(z1);
            x1 = u1.sub(d1.add(d1).mul(b1));
            y1 = a1.add(a1).mul(b1).sub(v1);
            z1 = z1.add(r1.add(r1).mul(b1));
            int at1 = k * Lanes.WIDTH + lane1;
            DoubleVector.fromArray(SPECIES, boundaries, at1).add(z1).intoArray(boundaries, at1);
            DoubleVector u2 = x2.mul(cos).sub(y2.mul(sin));
            DoubleVector v2 = x2.mul(sin).add(y2.mul(cos));
            DoubleVector b2 = d2.mul(u2).sub(r2.mul(z2)).add(a2.mul(v2));
            sumX2 = sumX2.add(u2);
            sumZ2 = sumZ2.add(z2);
            x2 = u2.sub(d2.add(d2).mul(b2));
            y2 = a2.add(a2).mul(b2).sub(v2);
            z2 = z2.add(r2.add(r2).mul(b2));
            int at2 = k * Lanes.WIDTH + lane2;
            DoubleVector.fromArray(SPECIES, boundaries, at2).add(z2).intoArray(boundaries, at2);
        }
        sumX1.intoArray(lanes.x, first);
        sumZ1.intoArray(lanes.z, first);
        sumX2.intoArray(lanes.x, second);
        sumZ2.intoArray(lanes.z, second);
    }
}
