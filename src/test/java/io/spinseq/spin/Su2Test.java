package io.spinseq.spin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class Su2Test {
    @Test
    void shouldTakeUpToMinusYWithAQuarterTurnAtPhaseZero() {
        Su2 played = new Segment(10e-6, 1, 0, 0).propagator(25e3, Spin.single(0));
        assertThat(played.apply(BlochVector.UP).y()).isCloseTo(-1, within(1e-15));
        assertThat(played.overlap(Gate.SX.su2())).isCloseTo(1, within(1e-15));
    }

    @Test
    void shouldTurnXTowardsYUnderAPositiveDetuning() {
        Su2 free = new Segment(250e-6, 0, 0, 0).propagator(25e3, Spin.single(1e3));
        assertThat(free.apply(new BlochVector(1, 0, 0)).y()).isCloseTo(1, within(1e-15));
    }

    @Test
    void shouldMakeAZRotationWithOneOffsetSegment() {
        Su2 played = new Segment(26.457513e-6, 1, 0.7, -28347.335).propagator(25e3, Spin.single(0));
        assertThat(played.infidelity(Gate.S.su2())).isLessThan(1e-14);
    }

    @Test
    void shouldReadUAsOpenQasmDoes() {
        assertThat(Su2.u(Math.PI / 2, 0, Math.PI).overlap(Gate.H.su2())).isCloseTo(1, within(1e-15));
    }

    @Test
    void shouldKeepATinyInfidelity() {
        assertThat(Su2.IDENTITY.infidelity(Su2.rotation(0, 3, 0, 2e-10))).isCloseTo(1e-20, within(1e-30));
    }
}
