package io.spinseq.internal.solver.ensemble;

/** The kernel in plain Java, one spin at a time. */
final class ScalarKernel implements Kernel {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void forward(Lanes lanes, int first) {
        double a = lanes.even[first];
        double r = lanes.across[first];
        double d = lanes.along[first];
        double w = lanes.w[first];
        double x = lanes.x[first];
        double y = lanes.y[first];
        double z = lanes.z[first];
        for (int k = 0; k < lanes.slots; k++) {
            double b = r * lanes.cos[k];
            double c = r * lanes.sin[k];
            double nextW = (a * w - d * z) - (b * x + c * y);
            double nextX = (a * x + d * y) + (b * w - c * z);
            double nextY = (a * y - d * x) + (c * w + b * z);
            z = (a * z + d * w) + (c * x - b * y);
            w = nextW;
            x = nextX;
            y = nextY;
        }
        lanes.w[first] = w;
        lanes.x[first] = x;
        lanes.y[first] = y;
        lanes.z[first] = z;
    }

    @Override
    public void backward(Lanes lanes, int first) {
        double a = lanes.even[first];
        double r = lanes.across[first];
        double d = lanes.along[first];
        double xx = d * d * -2 + 1;
        double zz = r * r * -2 + 1;
        double yy = a * a * 2 - 1;
        double xy = a * d * 2;
        double xz = r * d * 2;
        double yz = a * r * 2;
        double x = lanes.x[first];
        double y = lanes.y[first];
        double z = lanes.z[first];
        double sumX = 0;
        double sumZ = 0;
        double[] boundaries = lanes.boundaries;
        int lane = first % Lanes.WIDTH;
        boundaries[lanes.slots * Lanes.WIDTH + lane] += z;
        for (int k = lanes.slots - 1; k >= 0; k--) {
            double u = x * lanes.stepCos[k] - y * lanes.stepSin[k];
            double v = x * lanes.stepSin[k] + y * lanes.stepCos[k];
            sumX += u;
            sumZ += z;
            x = (xz * z + xx * u) - xy * v;
            y = (xy * u - yz * z) + yy * v;
            z = (zz * z + xz * u) + yz * v;
            boundaries[k * Lanes.WIDTH + lane] += z;
        }
        lanes.x[first] = sumX;
        lanes.z[first] = sumZ;
    }
}
