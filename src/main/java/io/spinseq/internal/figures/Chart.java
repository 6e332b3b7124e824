package io.spinseq.internal.figures;

import java.util.List;

/** Curves over two labelled axes. */
record Chart(String title, Axis across, Axis up, List<Curve> curves) {
    private static final double LEFT = 66;
    private static final double RIGHT = Svg.WIDTH - 24;
    private static final double TOP = 44;
    private static final double BOTTOM = Svg.HEIGHT - 54;

    /** An axis from {@code low} to {@code high}, with evenly spaced ticks that include both ends. */
    record Axis(String label, double low, double high, List<String> ticks) {
        double share(double value) {
            return (value - low) / (high - low);
        }

        double tick(int index) {
            return low + (high - low) * index / (ticks.size() - 1);
        }
    }

    String svg() {
        Svg svg = new Svg(title);
        drawAxes(svg);
        for (int i = 0; i < curves.size(); i++) {
            List<double[]> pixels = curves.get(i).points().stream()
                    .map(point -> new double[] {x(point[0]), y(point[1])})
                    .toList();
            if (curves.get(i).joined()) {
                svg.line(pixels, Svg.stroke(i));
            } else {
                for (double[] pixel : pixels) {
                    svg.dot(pixel[0], pixel[1], i);
                }
            }
        }
        svg.legend(LEFT + 14, TOP + 18, curves);
        return svg.finish();
    }

    private void drawAxes(Svg svg) {
        for (int i = 0; i < across.ticks.size(); i++) {
            double x = x(across.tick(i));
            svg.line(x, TOP, x, BOTTOM + 5, i == 0 ? Svg.INK : Svg.FAINT);
            svg.text(x, BOTTOM + 16, "middle", across.ticks.get(i));
        }
        for (int i = 0; i < up.ticks.size(); i++) {
            double y = y(up.tick(i));
            svg.line(LEFT - 5, y, RIGHT, y, i == 0 ? Svg.INK : Svg.FAINT);
            svg.text(LEFT - 9, y, "end", up.ticks.get(i));
        }
        svg.text((LEFT + RIGHT) / 2, BOTTOM + 38, "middle", across.label);
        svg.upright(20, (TOP + BOTTOM) / 2, up.label);
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * across.share(value);
    }

    private double y(double value) {
        return BOTTOM + (TOP - BOTTOM) * up.share(value);
    }
}
