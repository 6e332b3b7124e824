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
        DoubleVector a = DoubleVector.fromArray(SPECIES, lanes.even, first);
        DoubleVector r = DoubleVector.fromArray(SPECIES, lanes.across, first);
        DoubleVector d = DoubleVector.fromArray(SPECIES, lanes.along, first);
        DoubleVector w = DoubleVector.fromArray(SPECIES, lanes.w, first);
        DoubleVector x = DoubleVector.fromArray(SPECIES, lanes.x, first);
        DoubleVector y = DoubleVector.fromArray(SPECIES, lanes.y, first);
        DoubleVector z = DoubleVector.fromArray(SPECIES, lanes.z, first);
        for (int k = 0; k < lanes.slots; k++) {
            DoubleVector b = r.mul(DoubleVector.broadcast(SPECIES, lanes.cos[k]));
            DoubleVector c = r.mul(DoubleVector.broadcast(SPECIES, lanes.sin[k]));
            DoubleVector nextW = a.mul(w).sub(d.mul(z)).sub(b.mul(x).add(c.mul(y)));
            DoubleVector nextX = a.mul(x).add(d.mul(y)).add(b.mul(w).sub(c.mul(z)));
            DoubleVector nextY = a.mul(y).sub(d.mul(x)).add(c.mul(w).add(b.mul(z)));
            z = a.mul(z).add(d.mul(w)).add(c.mul(x).sub(b.mul(y)));
            w = nextW;
            x = nextX;
            y = nextY;
        }
        w.intoArray(lanes.w, first);
        x.intoArray(lanes.x, first);
        y.intoArray(lanes.y, first);
        z.intoArray(lanes.z, first);
    }

    @Override
    public void backward(Lanes lanes, int first) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, lanes.even, first);
        DoubleVector r = DoubleVector.fromArray(SPECIES, lanes.across, first);
        DoubleVector d = DoubleVector.fromArray(SPECIES, lanes.along, first);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector two = DoubleVector.broadcast(SPECIES, 2.0);
        DoubleVector xx = one.sub(d.mul(d).mul(two));
        DoubleVector zz = one.sub(r.mul(r).mul(two));
        DoubleVector yy = a.mul(a).mul(two).sub(one);
        DoubleVector xy = a.mul(d).mul(two);
        DoubleVector xz = r.mul(d).mul(two);
        DoubleVector yz = a.mul(r).mul(two);
        DoubleVector x = DoubleVector.fromArray(SPECIES, lanes.x, first);
        DoubleVector y = DoubleVector.fromArray(SPECIES, lanes.y, first);
        DoubleVector z = DoubleVector.fromArray(SPECIES, lanes.z, first);
        DoubleVector sumX = DoubleVector.zero(SPECIES);
        DoubleVector sumZ = sumX;
        double[] boundaries = lanes.boundaries;
        int lane = first % Lanes.WIDTH;
        int end = lanes.slots * Lanes.WIDTH + lane;
        DoubleVector.fromArray(SPECIES, boundaries, end).add(z).intoArray(boundaries, end);
        for (int k = lanes.slots - 1; k >= 0; k--) {
            DoubleVector cos = DoubleVector.broadcast(SPECIES, lanes.stepCos[k]);
            DoubleVector sin = DoubleVector.broadcast(SPECIES, lanes.stepSin[k]);
            DoubleVector u = x.mul(cos).sub(y.mul(sin));
            DoubleVector v = x.mul(sin).add(y.mul(cos));
            sumX = sumX.add(u);
            sumZ = sumZ.add(z);
            x = xz.mul(z).add(xx.mul(u)).sub(xy.mul(v));
            y = xy.mul(u).sub(yz.mul(z)).add(yy.mul(v));
            z = zz.mul(z).add(xz.mul(u)).add(yz.mul(v));
            int at = k * Lanes.WIDTH + lane;
            DoubleVector.fromArray(SPECIES, boundaries, at).add(z).intoArray(boundaries, at);
        }
        sumX.intoArray(lanes.x, first);
        sumZ.intoArray(lanes.z, first);
    }
}
