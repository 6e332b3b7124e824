package io.spinseq.internal.solver.ensemble;

/** The kernel in plain Java. */
final class ScalarKernel implements Kernel {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void forward(Lanes lanes, int first) {
        int second = first + 1;
        double a1 = lanes.even[first];
        double r1 = lanes.across[first];
        double d1 = lanes.along[first];
        double w1 = lanes.w[first];
        double x1 = lanes.x[first];
        double y1 = lanes.y[first];
        double z1 = lanes.z[first];
        double a2 = lanes.even[second];
        double r2 = lanes.across[second];
        double d2 = lanes.along[second];
        double w2 = lanes.w[second];
        double x2 = lanes.x[second];
        double y2 = lanes.y[second];
        double z2 = lanes.z[second];
        for (int k = 0; k < lanes.slots; k++) {
            double cos = lanes.cos[k];
            double sin = lanes.sin[k];
            double b1 = r1 * cos;
            double c1 = r1 * sin;
            double nextW1 = (a1 * w1 - d1 * z1) - (b1 * x1 + c1 * y1);
            double nextX1 = (a1 * x1 + d1 * y1) + (b1 * w1 - c1 * z1);
            double nextY1 = (a1 * y1 - d1 * x1) + (c1 * w1 + b1 * z1);
            z1 = (a1 * z1 + d1 * w1) + (c1 * x1 - b1 * y1);
            w1 = nextW1;
            x1 = nextX1;
            y1 = nextY1;
            double b2 = r2 * cos;
            double c2 = r2 * sin;
            double nextW2 = (a2 * w2 - d2 * z2) - (b2 * x2 + c2 * y2);
            double nextX2 = (a2 * x2 + d2 * y2) + (b2 * w2 - c2 * z2);
            double nextY2 = (a2 * y2 - d2 * x2) + (c2 * w2 + b2 * z2);
            z2 = (a2 * z2 + d2 * w2) + (c2 * x2 - b2 * y2);
            w2 = nextW2;
            x2 = nextX2;
            y2 = nextY2;
        }
        lanes.w[first] = w1;
        lanes.x[first] = x1;
        lanes.y[first] = y1;
        lanes.z[first] = z1;
        lanes.w[second] = w2;
        lanes.x[second] = x2;
        lanes.y[second] = y2;
        lanes.z[second] = z2;
    }

    @Override
    public void backward(Lanes lanes, int first) {
        int second = first + 1;
        double[] boundaries = lanes.boundaries;
        double a1 = lanes.even[first];
        double r1 = lanes.across[first];
        double d1 = lanes.along[first];
        double x1 = lanes.x[first];
        double y1 = lanes.y[first];
        double z1 = lanes.z[first];
        double sumX1 = 0;
        double sumZ1 = 0;
        int lane1 = first % Lanes.WIDTH;
        double a2 = lanes.even[second];
        double r2 = lanes.across[second];
        double d2 = lanes.along[second];
        double x2 = lanes.x[second];
        double y2 = lanes.y[second];
        double z2 = lanes.z[second];
        double sumX2 = 0;
        double sumZ2 = 0;
        int lane2 = second % Lanes.WIDTH;
        for (int k = lanes.slots - 1; k >= 0; k--) {
            double cos = lanes.stepCos[k];
            double sin = lanes.stepSin[k];
            double u1 = x1 * cos - y1 * sin;
            double v1 = x1 * sin + y1 * cos;
            double b1 = (d1 * u1 - r1 * z1) + a1 * v1;
            sumX1 += u1;
            sumZ1 += z1;
            x1 = u1 - (d1 + d1) * b1;
            y1 = (a1 + a1) * b1 - v1;
            z1 = z1 + (r1 + r1) * b1;
            boundaries[k * Lanes.WIDTH + lane1] += z1;
            double u2 = x2 * cos - y2 * sin;
            double v2 = x2 * sin + y2 * cos;
            double b2 = (d2 * u2 - r2 * z2) + a2 * v2;
            sumX2 += u2;
            sumZ2 += z2;
            x2 = u2 - (d2 + d2) * b2;
            y2 = (a2 + a2) * b2 - v2;
            z2 = z2 + (r2 + r2) * b2;
            boundaries[k * Lanes.WIDTH + lane2] += z2;
        }
        lanes.x[first] = sumX1;
        lanes.z[first] = sumZ1;
        lanes.x[second] = sumX2;
        lanes.z[second] = sumZ2;
    }
}
