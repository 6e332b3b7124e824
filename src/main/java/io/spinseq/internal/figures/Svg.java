package io.spinseq.internal.figures;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A picture on a white ground, in pixels from its top left corner. Its text is the project's own and is not escaped. */
final class Svg {
    static final int WIDTH = 520;
    static final int HEIGHT = 400;

    static final String INK = "stroke=\"#222\"";
    static final String FAINT = "stroke=\"#d4d4d4\"";

    /** Okabe and Ito's colours, which stay apart in every common kind of colour blindness. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    /** Dashes keep the curves apart in grey print too. */
    private static final List<String> DASHES = List.of("none", "9 4", "2 3", "9 3 2 3");

    private static final int LEGEND_PITCH = 20;

    private final StringBuilder text = new StringBuilder();

    Svg(String title) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\""
                        + " role=\"img\" font-family=\"sans-serif\" font-size=\"13\">",
                WIDTH, HEIGHT);
        add("<title>%s</title>", title);
        add("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>");
        text(WIDTH / 2.0, 22, "middle", "<tspan font-size=\"15\">" + title + "</tspan>");
    }

    /** Returns the stroke of a figure's curve, counted from 0. */
    static String stroke(int curve) {
        return "stroke=\"" + COLOURS.get(curve) + "\" stroke-width=\"2\" stroke-dasharray=\"" + DASHES.get(curve) + '"';
    }

    void line(List<double[]> points, String attributes) {
        String pairs = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point[0], point[1]))
                .collect(Collectors.joining(" "));
        add("<polyline fill=\"none\" %s points=\"%s\"/>", attributes, pairs);
    }

    void line(double x1, double y1, double x2, double y2, String attributes) {
        line(List.of(new double[] {x1, y1}, new double[] {x2, y2}), attributes);
    }

    void circle(double x, double y, double radius, String attributes) {
        add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" %s/>", x, y, radius, attributes);
    }

    void dot(double x, double y, int curve) {
        circle(x, y, 2.8, "fill=\"" + COLOURS.get(curve) + '"');
    }

    /** Writes text whose start, middle or end, as {@code anchor} says, is at x, centred on the height y. */
    void text(double x, double y, String anchor, String words) {
        add("<text x=\"%.1f\" y=\"%.1f\" dy=\".35em\" text-anchor=\"%s\">%s</text>", x, y, anchor, words);
    }

    void upright(double x, double y, String words) {
        add("<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>", x, y, words);
    }

    void legend(double x, double y, List<Curve> curves) {
        for (int i = 0; i < curves.size(); i++) {
            double row = y + LEGEND_PITCH * i;
            if (curves.get(i).joined()) {
                line(x, row, x + 28, row, stroke(i));
            } else {
                dot(x + 14, row, i);
            }
            text(x + 34, row, "start", curves.get(i).label());
        }
    }

    String finish() {
        return text + "</svg>\n";
    }

    private void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
