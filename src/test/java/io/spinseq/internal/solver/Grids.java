package io.spinseq.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;

/** Devices to fit gates to. */
public enum Grids {
    IDEAL(1e-12, 1, 64, 52, 1e12 / 0x1p64, 5e11),
    AD9959(8e-9, 500, 14, 10, 500e6 / 0x1p32, 250e6),
    SHIFTER(1e-6, 1, 14, 1, 0, 0),
    ON_OFF_DDS(8e-9, 500, 14, 1, 500e6 / 0x1p32, 250e6),
    SMALL_OFFSETS(8e-9, 500, 14, 10, 500e6 / 0x1p32, 10e3),
    NO_OFFSETS(8e-9, 500, 14, 10, 0, 0),
    COARSE_OFFSETS(8e-9, 500, 14, 10, 500e6 / 0x1p16, 250e6),
    SLOW_DDS(1e-6, 1, 14, 10, 500e6 / 0x1p32, 250e6),
    FIVE_TICK_SEGMENTS(1e-6, 5, 14, 1, 0, 0),
    COARSE_TICK(7e-6, 1, 14, 1, 0, 0),
    FINE_TICK(1e-9, 1, 16, 14, 0, 0),
    FOUR_PHASE_BITS(1e-6, 1, 4, 1, 0, 0),
    EIGHT_BIT_DDS(8e-9, 125, 8, 10, 125e6 / 0x1p32, 60e6),
    FIVE_BIT_DDS(8e-9, 125, 5, 1, 125e6 / 0x1p32, 60e6),
    QUADRATURE(1e-8, 100, 2, 1, 0, 0);

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    public final Grid grid;

    Grids(double tick, long minTicks, int phaseBits, int amplitudeBits, double offsetStep, double maxOffset) {
        grid = new Grid(
                tick,
                minTicks,
                Math.scalb(2 * Math.PI, -phaseBits),
                offsetStep,
                maxOffset,
                new Grid.EvenAmplitudes((1L << amplitudeBits) - 1));
    }

    public void assertPlayable(Schedule pulse) {
        assertThat(grid.snap(pulse)).isEqualTo(pulse);
        for (Segment segment : pulse.segments()) {
            double ticks = segment.seconds() / grid.tickSeconds();
            assertThat(ticks).isCloseTo(Math.rint(ticks), within(1e-6));
            assertThat(Math.round(ticks)).isGreaterThanOrEqualTo(grid.minTicks());
            assertThat(Math.abs(segment.offsetHz())).isLessThanOrEqualTo(grid.maxOffsetHz());
        }
    }
}
