package io.spinseq.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.spin.BlochVector;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The charts are read back from their SVG, as a reader with a ruler would. */
class PaperFiguresTest {
    private static final Path COMMITTED = Path.of("docs", "figures");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+");
    private static final String BLUE = "#0072b2";
    private static final String ORANGE = "#d55e00";

    @TempDir
    static Path folder;

    @BeforeAll
    static void draw() {
        CliRun run = CliRun.of("figures", "-o", folder.resolve("new folder"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines()).hasSize(6);
    }

    @Test
    void shouldPlotThePapersThreeTimesForAZRotation() throws IOException {
        Map<String, DoubleUnaryOperator> times = Map.of(
                BLUE,
                eta -> Math.sqrt(eta * (4 * Math.PI - eta)) / 2,
                ORANGE,
                eta -> Math.PI / 2 + eta / 2,
                "#009e73",
                eta -> eta / 2,
                "#cc79a7",
                eta -> Math.min(Math.PI / 2 + eta / 2, 2 * Math.PI - eta / 2));
        for (Map.Entry<String, DoubleUnaryOperator> time : times.entrySet()) {
            assertThat(read("z-rotation-time.svg", "polyline", time.getKey(), 2 * Math.PI, 0, 2 * Math.PI))
                    .filteredOn(point -> point[0] > 0.1)
                    .hasSizeGreaterThan(50)
                    .allSatisfy(point ->
                            assertThat(point[1]).isCloseTo(time.getValue().applyAsDouble(point[0]), within(4e-3)));
        }
    }

    @Test
    void shouldTakeTheSpinAQuarterTurnBackAboutZByWayOfThePlane() {
        List<double[]> fromY = OneSpinFigures.trajectory("", new BlochVector(0, -1, 0), 0)
                .curves()
                .get(0)
                .points();
        List<double[]> fromZ =
                OneSpinFigures.trajectory("", BlochVector.UP, 0).curves().get(0).points();
        assertThat(fromY.get(fromY.size() - 1)).containsExactly(new double[] {-1, 0, 0}, within(1e-12));
        assertThat(fromZ.get(fromZ.size() - 1)).containsExactly(new double[] {0, 0, 1}, within(1e-12));
        // With H = −σx at the start, the spin leaves the pole towards +y, and sinks to z = 2ν² − 1 for ν = 3/4.
        assertThat(fromZ.get(1)[1]).isGreaterThan(10 * Math.abs(fromZ.get(1)[0]));
        assertThat(fromZ.get(fromZ.size() / 2)[2]).isCloseTo(0.125, within(1e-12));
    }

    @Test
    void shouldProjectEachPathToACircleThroughThePoleThatIsTwiceItsTimeLong() {
        List<Curve> paths = OneSpinFigures.projections().curves();
        assertThat(paths).hasSize(4);
        for (int quarters = 1; quarters <= 4; quarters++) {
            double nu = 1 - quarters / 4.0;
            Vector3D centre = new Vector3D(Math.sqrt(1 - nu * nu), 0, nu);
            List<Vector3D> path =
                    paths.get(quarters - 1).points().stream().map(Vector3D::new).toList();
            double length = 0;
            for (int i = 1; i < path.size(); i++) {
                assertThat(path.get(i).dotProduct(centre)).isCloseTo(nu, within(1e-12));
                length += path.get(i).distance(path.get(i - 1));
            }
            assertThat(length).isCloseTo(2 * Math.PI * Math.sqrt(1 - nu * nu), within(2e-3));
        }
    }

    @Test
    void shouldFindThePhaseOfTheEquationOfMotionByGradientAscent() throws IOException {
        List<double[]> curve = read("two-spin-phase.svg", "polyline", BLUE, 3, -1.5, 0.5);
        assertThat(curve.get(0)).containsExactly(new double[] {0, 0}, within(1e-3));
        assertThat(curve.get(curve.size() - 1)).containsExactly(new double[] {3, -1.0842917}, within(1e-3));
        assertThat(read("two-spin-phase.svg", "circle", ORANGE, 3, -1.5, 0.5))
                .hasSize(50)
                .allMatch(dot -> curve.stream().anyMatch(on -> Math.hypot(on[0] - dot[0], on[1] - dot[1]) < 0.03));
    }

    @Test
    void shouldFirstReachFullFidelityAtTheOptimalTime() throws IOException {
        List<double[]> best = read("two-spin-fidelity.svg", "circle", BLUE, 4, 0, 1);
        assertThat(best).hasSize(20).allMatch(dot -> dot[0] > 2.99 == dot[1] > 0.999);
        assertThat(best.subList(0, 15)).extracting(dot -> dot[1]).isSorted();
    }

    @Test
    void shouldBeWhatTheManualShows() throws IOException {
        String[] names = folder.resolve("new folder").toFile().list();
        assertThat(COMMITTED.toFile().list()).containsExactlyInAnyOrder(names);
        for (String name : names) {
            String shown = Files.readString(COMMITTED.resolve(name));
            assertThat(NUMBER.matcher(svg(name)).replaceAll(""))
                    .isEqualTo(NUMBER.matcher(shown).replaceAll(""));
            assertThat(numbers(svg(name))).as(name).containsExactly(numbers(shown), within(1.0));
        }
    }

    @Test
    void shouldRefuseAFileInPlaceOfTheFolder() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "kept");
        CliRun run = CliRun.of("figures", "-o", file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().strip()).isEqualTo("cannot write into " + file + ": it is not a folder");
    }

    /** Returns what is plotted in one colour, in the units of the two axes, which are the dark lines. */
    private static List<double[]> read(
            String name, String element, String colour, double right, double bottom, double top) throws IOException {
        String svg = svg(name);
        List<double[]> axes = shapes(svg, "polyline", "#222");
        List<double[]> shapes = shapes(svg, element, colour);
        double[] up = axes.get(0);
        double[] across = axes.get(1);
        List<double[]> points = new ArrayList<>();
        // The last shape is the legend's.
        for (double[] pixels : shapes.subList(0, shapes.size() - 1)) {
            for (int i = 0; i + 1 < pixels.length; i += 2) {
                points.add(new double[] {
                    right * (pixels[i] - up[0]) / (across[2] - up[0]),
                    bottom + (top - bottom) * (pixels[i + 1] - across[1]) / (up[1] - across[1])
                });
            }
        }
        return points;
    }

    private static List<double[]> shapes(String svg, String element, String colour) {
        return svg.lines()
                .filter(line -> line.startsWith("<" + element) && line.contains(colour))
                .map(PaperFiguresTest::numbers)
                .toList();
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }

    private static String svg(String name) throws IOException {
        return Files.readString(folder.resolve("new folder").resolve(name));
    }
}
