package io.spinseq.conformance;

import static io.spinseq.conformance.RawCode.HOUR;
import static io.spinseq.conformance.RawCode.MILLISECOND;
import static io.spinseq.conformance.RawCode.code;
import static io.spinseq.conformance.RawHost.assertFault;
import static io.spinseq.conformance.RawHost.settings;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a device must do alone. */
public interface SafetyRules extends Rules {
    @Test
    default void shouldCutAPulseOnAnAbortOfAnySessionAndLatchTheFault() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        host.launch(
                settings(),
                code().delay(MILLISECOND)
                        .loop(1 << 30)
                        .pulse(100 * MILLISECOND)
                        .delay(MILLISECOND)
                        .next()
                        .end());
        host.awaitPlayed(1);

        Status stopped = host.tell(host.abort().setSession(0));

        assertFault(stopped, Fault.FAULT_ABORTED);
        List<Played> played = List.copyOf(rig.played());
        assertThat(played).anyMatch(segment -> segment.amplitude() == 1023);
        host.tell(host.data(code().end().bytes()));
        host.tell(host.start());
        host.idle(0.15);
        RawHost later = new RawHost(rig.line()).connect();
        assertFault(later.tell(later.poll()), Fault.FAULT_ABORTED, stopped.getPlayed());
        assertThat(rig.played()).isEqualTo(played);
    }

    @Test
    default void shouldNotStartARunThatWasAbortedWhileLoading() {
        RawHost host = new RawHost(rig().line()).connect();
        host.tell(host.begin(settings()));
        host.upload(code().pulse(MILLISECOND).end().bytes());

        host.tell(host.abort());

        assertFault(host.tell(host.start()), Fault.FAULT_ABORTED, 0);
    }

    @Test
    default void shouldSwitchOffOnUnderrunAndNotResume() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();

        assertFault(host.play(code().delay(MILLISECOND).pulse(MILLISECOND).raw(0x81)), Fault.FAULT_UNDERRUN, 2);

        assertFault(host.upload(code().varint(MILLISECOND).end().bytes()), Fault.FAULT_UNDERRUN, 2);
        host.idle(0.02);
        assertPlayed(
                rig,
                List.of(
                        new Played(0, MILLISECOND, 0, 0, 0, 0, Op.NO_STEP),
                        new Played(MILLISECOND, MILLISECOND, 1023, 0, 0, 0, Op.NO_STEP)));
    }

    @Test
    default void shouldCutAPulseWhenTheHostFallsSilent() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();

        Status end = host.play(
                settings().setSilenceMs(300),
                code().pulse(900 * MILLISECOND).delay(HOUR).end());

        assertFault(end, Fault.FAULT_HOST_SILENT);
        assertThat(rig.played().get(0).amplitude()).isEqualTo(1023);
        assertThat(rig.played().get(0).ticks()).isBetween(MILLISECOND, 899 * MILLISECOND);
    }

    @Test
    default void shouldNotTakeAStrangersFramesForSignsOfLife() {
        Rig rig = rig();
        new RawHost(rig.line())
                .connect()
                .launch(settings().setSilenceMs(0), code().delay(HOUR).end());
        RawHost stranger = new RawHost(rig.line());

        assertFault(stranger.awaitPlayed(1), Fault.FAULT_HOST_SILENT, 0);
    }

    @Test
    default void shouldNotBeginTheSegmentThatWouldPassMaxPulse() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        RawCode code = code().pulse(3 * MILLISECOND)
                .delay(MILLISECOND)
                .loop(9)
                .pulse(MILLISECOND)
                .next()
                .end();

        assertFault(host.play(settings().setMaxPulseTicks(3 * MILLISECOND), code), Fault.FAULT_MAX_PULSE, 5);

        assertThat(rig.played().stream()
                        .filter(played -> played.amplitude() != 0)
                        .mapToLong(Played::ticks)
                        .sum())
                .isBetween(6 * MILLISECOND, 6 * MILLISECOND + MILLISECOND / 10);
    }

    @Test
    default void shouldStopForABeginInMidRun() {
        RawHost host = new RawHost(rig().line()).connect();
        host.launch(settings(), code().delay(HOUR).end());

        assertFault(host.tell(host.begin(settings())), Fault.FAULT_PROTOCOL, 0);
    }

    @Test
    default void shouldRefuseACarrierThatItCannotMake() {
        RawHost host = new RawHost(rig().line()).connect();

        assertFault(host.tell(host.begin(settings().setCarrier(1L << 32))), Fault.FAULT_PROTOCOL, 0);
    }

    @Test
    default void shouldTimeOutOrBeAbortedWhileNoTriggerComes() {
        Rig rig = freshRig(false);
        RawHost host = new RawHost(rig.line()).connect();

        Status timedOut = host.play(code().pulse(MILLISECOND)
                .trigger(5 * MILLISECOND)
                .pulse(MILLISECOND)
                .end());
        Status silent = host.play(
                settings().setSilenceMs(50),
                code().trigger(HOUR).pulse(MILLISECOND).end());
        host.launch(settings(), code().trigger(HOUR).pulse(MILLISECOND).end());

        assertFault(timedOut, Fault.FAULT_TRIGGER_TIMEOUT, 1);
        assertFault(silent, Fault.FAULT_HOST_SILENT, 0);
        assertFault(host.tell(host.abort()), Fault.FAULT_ABORTED, 0);
    }
}
