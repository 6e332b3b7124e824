package io.spinseq.internal.report;

import io.spinseq.result.Counts;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.Signal;
import io.spinseq.result.SpinState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A few figures from each simulated point of a sweep; every column has one value a point. */
record SweepResults(List<Parameter> parameters, List<Chart> charts) {
    static final int MOST_SPINS = 6;

    record Parameter(String name, String unit, Column values) {}

    record Chart(String title, String quantity, List<Series> series) {}

    record Series(String name, Column values) {}

    /** Where a figure is plotted. */
    record Place(String title, String quantity, String series) {}

    /** What is kept of one point. */
    record Figures(List<ParameterValue> parameters, Map<Place, Double> values) {
        static Figures of(PointResult result) {
            Map<Place, Double> values = new LinkedHashMap<>();
            addSignal(result, values);
            List<SpinState> spins = result.shots().get(0).spins();
            for (int i = 0; i < Math.min(MOST_SPINS, spins.size()); i++) {
                SpinState spin = spins.get(i);
                String name = "spin " + Words.name(spin.name());
                if (spin.counts() != null) {
                    values.put(new Place("Counts found in |1⟩", "Share of the counts", name), ones(result.shots(), i));
                }
                String title = "Final state of " + name;
                values.put(new Place(title, "Component", "z"), spin.bloch().z());
                values.put(new Place(title, "Component", "x"), spin.bloch().x());
                values.put(new Place(title, "Component", "y"), spin.bloch().y());
            }
            return new Figures(result.parameters(), values);
        }

        private static double ones(List<Shot> shots, int spin) {
            double ones = 0;
            double all = 0;
            for (Shot shot : shots) {
                Counts counts = shot.spins().get(spin).counts();
                if (counts != null) {
                    ones += counts.ones();
                    all += (double) counts.ones() + counts.zeros();
                }
            }
            return ones / all;
        }

        /** The strongest sample is the start of a free decay, and the top of an echo. */
        private static void addSignal(PointResult result, Map<Place, Double> values) {
            double re = 0;
            double im = 0;
            for (Signal window : result.signals()) {
                for (int k = 0; k < window.points(); k++) {
                    double power = window.real(k) * window.real(k) + window.imaginary(k) * window.imaginary(k);
                    // Of samples that are equal but for rounding, the first is taken.
                    if (power > (re * re + im * im) * (1 + 1e-9)) {
                        re = window.real(k);
                        im = window.imaginary(k);
                    }
                }
            }
            if (!result.signals().isEmpty()) {
                int scans = result.shots().size();
                String title = "Strongest sample of the signal";
                String quantity = "Signal per scan (M₀)";
                values.put(new Place(title, quantity, "real"), re / scans);
                values.put(new Place(title, quantity, "imaginary"), im / scans);
                values.put(new Place(title, quantity, "magnitude"), Math.hypot(re, im) / scans);
            }
        }
    }

    /** Takes the points in the sweep's order. */
    static SweepResults of(Collection<Figures> points) {
        List<Parameter> parameters = new ArrayList<>();
        for (Figures point : points) {
            for (int i = 0; i < point.parameters.size(); i++) {
                ParameterValue value = point.parameters.get(i);
                if (i == parameters.size()) {
                    Column values = Column.exactIfFew(Column.EXACT_BITS);
                    parameters.add(new Parameter(Words.name(value.name()), value.unit(), values));
                }
                parameters.get(i).values.add(value.value());
            }
        }
        Map<String, Chart> charts = new LinkedHashMap<>();
        points.stream().flatMap(p -> p.values.keySet().stream()).distinct().forEach(place -> {
            Column values = Column.rounded(14);
            points.forEach(point -> values.add(point.values.getOrDefault(place, Double.NaN)));
            charts.computeIfAbsent(place.title, title -> new Chart(title, place.quantity, new ArrayList<>()))
                    .series
                    .add(new Series(place.series, values));
        });
        return new SweepResults(parameters, List.copyOf(charts.values()));
    }
}
