package io.spinseq.internal.figures;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Paths on the unit sphere in orthographic projection, paler on its far side, each with a ring where it starts and a
 * dot where it ends.
 *
 * @param azimuthRad where the viewer stands, from +x towards +y
 */
record Globe(String title, double azimuthRad, List<Curve> curves) {
    private static final double ELEVATION = Math.toRadians(20);
    private static final double RADIUS = 145;
    private static final double CENTRE_X = Svg.WIDTH / 2.0;
    private static final double CENTRE_Y = 228;
    private static final String GRID = "stroke=\"#aaa\"";

    String svg() {
        Svg svg = new Svg(title);
        svg.circle(CENTRE_X, CENTRE_Y, RADIUS, "fill=\"none\" " + GRID);
        greatCircle(svg, angle -> new double[] {Math.cos(angle), Math.sin(angle), 0});
        greatCircle(svg, angle -> new double[] {Math.cos(angle), 0, Math.sin(angle)});
        greatCircle(svg, angle -> new double[] {0, Math.cos(angle), Math.sin(angle)});
        for (int axis = 0; axis < 3; axis++) {
            double[] tip = project(along(axis, 1.15));
            double[] label = project(along(axis, 1.26));
            svg.line(CENTRE_X, CENTRE_Y, tip[0], tip[1], Svg.INK);
            svg.text(label[0], label[1], "middle", "xyz".substring(axis, axis + 1));
        }
        for (int i = 0; i < curves.size(); i++) {
            List<double[]> pixels = path(svg, curves.get(i), Svg.stroke(i));
            double[] end = pixels.get(pixels.size() - 1);
            svg.circle(pixels.get(0)[0], pixels.get(0)[1], 5.5, "fill=\"none\" " + Svg.INK);
            svg.dot(end[0], end[1], i);
        }
        svg.legend(12, 54, curves);
        svg.text(12, Svg.HEIGHT - 16, "start", "○ start, ● end");
        return svg.finish();
    }

    private void greatCircle(Svg svg, DoubleFunction<double[]> point) {
        path(svg, Curve.line("", 2 * Math.PI, 60, point), GRID);
    }

    private List<double[]> path(Svg svg, Curve curve, String stroke) {
        List<double[]> pixels = curve.points().stream().map(this::project).toList();
        int from = 0;
        for (int i = 1; i < pixels.size(); i++) {
            boolean behind = pixels.get(from)[2] < 0;
            if (i == pixels.size() - 1 || behind != (pixels.get(i)[2] < 0)) {
                svg.line(pixels.subList(from, i + 1), behind ? stroke + " opacity=\".4\"" : stroke);
                from = i;
            }
        }
        return pixels;
    }

    /** Returns the pixel, and third the distance towards the viewer. */
    private double[] project(double[] point) {
        double towards = point[0] * Math.cos(azimuthRad) + point[1] * Math.sin(azimuthRad);
        double right = point[1] * Math.cos(azimuthRad) - point[0] * Math.sin(azimuthRad);
        double up = point[2] * Math.cos(ELEVATION) - towards * Math.sin(ELEVATION);
        double depth = point[2] * Math.sin(ELEVATION) + towards * Math.cos(ELEVATION);
        return new double[] {CENTRE_X + RADIUS * right, CENTRE_Y - RADIUS * up, depth};
    }

    private static double[] along(int axis, double length) {
        double[] point = new double[3];
        point[axis] = length;
        return point;
    }
}
