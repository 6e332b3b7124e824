package io.spinseq.conformance;

import static io.spinseq.conformance.RawCode.HOUR;
import static io.spinseq.conformance.RawCode.MILLISECOND;
import static io.spinseq.conformance.RawCode.code;
import static io.spinseq.conformance.RawHost.assertDone;
import static io.spinseq.conformance.RawHost.assertFault;
import static io.spinseq.conformance.RawHost.settings;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.transport.Framing;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.Hello;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import io.spinseq.testing.Golden;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Frames, sessions and sequence numbers. */
public interface SessionRules extends Rules {
    @Test
    default void shouldPowerUpIdleWithNoSessionAndTakeNoCommandBeforeHello() {
        Rig rig = freshRig(true);
        RawHost host = new RawHost(rig.line());

        DeviceFrame reply = host.ask(host.begin(settings()).setSession(0));

        assertThat(reply.getSession()).isZero();
        assertThat(reply.getStatus().getState()).isEqualTo(State.STATE_IDLE);
        assertThat(reply.getStatus().getAck()).isZero();
        assertThat(host.tell(host.abort()).getState()).isEqualTo(State.STATE_IDLE);
        assertThat(rig.played()).isEmpty();
    }

    @Test
    default void shouldAnswerANewerHostInVersionOne() {
        RawHost host = new RawHost(rig().line());

        DeviceFrame reply = host.ask(host.hello().setHello(Hello.newBuilder().setVersion(7)));

        assertThat(reply.getSession()).isEqualTo(host.session());
        assertThat(reply.getCapabilities().getVersion()).isEqualTo(1);
        assertThat(reply.getCapabilities().getBufferBytes()).isGreaterThanOrEqualTo(1024);
        assertThat(reply.getCapabilities().getWindowBytes()).isGreaterThanOrEqualTo(512);
    }

    @Test
    default void shouldPlayTheGoldenConversation() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();

        for (String name : List.of("hello", "begin", "data", "start")) {
            rig.line().write(Golden.named("host", name).bytes(1));
        }

        DeviceFrame done =
                host.await(reply -> reply.getEcho() == 4 && reply.getStatus().getState() == State.STATE_DONE);
        assertThat(done.getSession()).isEqualTo(0x12345678);
        assertThat(done.getStatus().getAck()).isEqualTo(3);
        assertPlayed(rig, List.of(new Played(0, 3307, 1023, 1L << 62, -243_503, 0, Op.NO_STEP)));
    }

    @Test
    default void shouldDropDamagedFramesWithoutAWord() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        byte[] endless = new byte[400];
        Arrays.fill(endless, (byte) 0x55);

        Golden.all("drop").forEach(golden -> rig.line().write(golden.bytes(0)));
        rig.line().write(endless);
        int stamp = host.send(host.poll());

        assertThat(host.await(reply -> true).getEcho()).isEqualTo(stamp);
    }

    @Test
    default void shouldSkipFieldsThatItDoesNotKnow() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        byte[] known = host.begin(settings()).setStamp(77).build().toByteArray();

        rig.line()
                .write(Framing.frame(code().raw(0xA0, 0x06, 0x01)
                        .raw(known)
                        .raw(0xAA, 0x06, 0x01, 0x00)
                        .bytes()));

        assertThat(host.await(reply -> reply.getEcho() == 77).getStatus().getState())
                .isEqualTo(State.STATE_LOADING);
    }

    @Test
    default void shouldTakeCommandsOnlyInOrderAndOnce() {
        RawHost host = new RawHost(rig().line()).connect();
        HostFrame.Builder begin = host.begin(settings());
        HostFrame.Builder first = host.data(code().pulse(MILLISECOND).bytes());
        HostFrame.Builder second = host.data(code().end().bytes());

        List<Integer> acks = List.of(first, begin, second, first, begin, first, second).stream()
                .map(frame -> host.tell(frame).getAck())
                .toList();
        host.tell(host.start());

        assertThat(acks).containsExactly(0, 1, 1, 2, 2, 2, 3);
        assertDone(host.awaitPlayed(2), 1);
    }

    @Test
    default void shouldNeverFireTwiceForARepeatedStart() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        assertDone(host.play(code().pulse(MILLISECOND).end()), 1);
        HostFrame.Builder another = host.start();

        assertDone(host.tell(another.clone().setSequence(another.getSequence() - 1)), 1);
        assertDone(host.tell(another), 1);

        host.idle(0.02);
        assertPlayed(rig, List.of(new Played(0, MILLISECOND, 1023, 0, 0, 0, Op.NO_STEP)));
    }

    @Test
    default void shouldLeaveARunAloneForARepeatedHelloAVisitorAndAStranger() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        int ack = host.launch(settings(), code().delay(HOUR).end()).getAck();
        RawHost stranger = new RawHost(rig.line());

        host.ask(host.hello());
        assertThat(host.ask(host.hello().setSession(0)).getSession()).isEqualTo(host.session());
        assertThat(stranger.ask(stranger.begin(settings()).setSequence(ack)).getSession())
                .isEqualTo(host.session());

        Status status = host.tell(host.poll());
        assertThat(status.getState()).isEqualTo(State.STATE_RUNNING);
        assertThat(status.getAck()).isEqualTo(ack);
    }

    @Test
    default void shouldStopARunForANewHostAndKeepTheFaultUntilItBegins() {
        Rig rig = rig();
        new RawHost(rig.line()).connect().launch(settings(), code().delay(HOUR).end());

        RawHost next = new RawHost(rig.line()).connect();

        Status found = next.tell(next.poll());
        assertFault(found, Fault.FAULT_NEW_HOST, 0);
        assertThat(found.getAck()).isZero();
        assertDone(next.play(code().pulse(MILLISECOND).end()), 1);
    }

    @Test
    default void shouldTakeAWholeWindowAtOnce() {
        RawHost host = new RawHost(rig().line()).connect();
        Capabilities limits = host.capabilities();
        int frames = Math.min(limits.getWindowBytes(), limits.getBufferBytes()) / Framing.MAX_FRAME;
        host.tell(host.begin(settings()));

        for (int i = 1; i < frames; i++) {
            host.send(host.data(new byte[Framing.MAX_DATA]));
        }

        assertThat(host.tell(host.data(new byte[Framing.MAX_DATA])).getAck()).isEqualTo(1 + frames);
    }

    @Test
    default void shouldGrantItsBufferAsCreditAndRefuseAByteMore() {
        RawHost host = new RawHost(rig().line()).connect();
        int buffer = host.capabilities().getBufferBytes();
        assertThat(host.tell(host.begin(settings())).getCredit()).isEqualTo(buffer);
        byte[] code = new byte[buffer];
        Arrays.fill(code, (byte) 0x80);
        System.arraycopy(code().raw(0x81).varint(MILLISECOND).bytes(), 0, code, 0, 4);

        Status full = host.upload(code);
        assertThat(full.getState()).isEqualTo(State.STATE_LOADING);

        int freed = full.getCredit() - buffer;
        assertFault(host.upload(Arrays.copyOfRange(code, 4, 4 + freed + Framing.MAX_DATA)), Fault.FAULT_PROTOCOL, 0);
    }

    @Test
    default void shouldReportNewCreditUnasked() {
        RawHost host = new RawHost(rig().line()).connect();
        RawCode code = code().delay(20 * MILLISECOND);
        for (int i = 0; i < 120; i++) {
            code.delay(MILLISECOND / 4);
        }

        Status first = host.launch(settings(), code.delay(HOUR).end());

        int wanted = host.capabilities().getBufferBytes() + 256;
        // A device that reads ahead has freed that much by the time that it answers start.
        Status granting = first.getCredit() >= wanted
                ? first
                : host.await(reply -> reply.getStatus().getCredit() >= wanted).getStatus();
        assertThat(granting.getState()).isEqualTo(State.STATE_RUNNING);
    }
}
