package io.spinseq.conformance;

import static io.spinseq.conformance.RawCode.MILLISECOND;
import static io.spinseq.conformance.RawCode.code;
import static io.spinseq.conformance.RawHost.assertDone;
import static io.spinseq.conformance.RawHost.assertFault;
import static io.spinseq.conformance.RawHost.settings;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.Status;
import io.spinseq.testing.Golden;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The instruction set. */
public interface CodeRules extends Rules {
    @Test
    default void shouldGiveTheGoldenCountsAndChecksums() {
        RawHost host = new RawHost(rig().line()).connect();
        for (Golden golden : Golden.all("code")) {
            Status end = host.play(code().raw(golden.bytes(0)));

            assertDone(end, Long.parseLong(golden.words().get(1)));
            assertThat(end.getChecksum())
                    .as(golden.name())
                    .isEqualTo(Integer.parseUnsignedInt(golden.words().get(2), 16));
        }
    }

    @Test
    default void shouldJoinAnInstructionThatStraddlesFrames() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        host.tell(host.begin(settings()));

        for (byte next : Golden.named("code", "gate").bytes(0)) {
            host.upload(new byte[] {next});
        }
        host.tell(host.start());

        assertDone(host.awaitPlayed(2), 1);
        assertPlayed(rig, List.of(new Played(0, 3307, 1023, 1L << 62, -243_503, 0, Op.NO_STEP)));
    }

    @Test
    default void shouldNotTakeTheBytesOfAnEarlierRunForCode() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        RawCode first = code().delay(1000 * MILLISECOND);
        host.tell(host.begin(settings()));
        host.upload(code().raw(first.bytes()).raw(0x92, 5, 1).end().bytes());

        host.launch(settings(), first);
        host.idle(0.02);
        host.upload(
                code().raw(0x81).varint(MILLISECOND).pulse(MILLISECOND).end().bytes());

        assertDone(host.awaitEnd(), 3);
        assertPlayed(
                rig,
                List.of(
                        new Played(0, 1000 * MILLISECOND, 0, 0, 0, 0, Op.NO_STEP),
                        new Played(1000 * MILLISECOND, MILLISECOND, 0, 0, 0, 0, Op.NO_STEP),
                        new Played(1001 * MILLISECOND, MILLISECOND, 1023, 0, 0, 0, Op.NO_STEP)));
    }

    @Test
    default void shouldPlayNothingForEndAloneAndIgnoreCodeAfterEnd() {
        RawHost host = new RawHost(rig().line()).connect();

        assertDone(host.play(code().end().pulse(MILLISECOND).raw(0xFF)), 0);
    }

    @Test
    default void shouldSkipCuesOfAnyKind() {
        RawHost host = new RawHost(rig().line()).connect();
        RawCode code = code().raw(0x07, 0)
                .raw(0x07, 2, 99, 0x01)
                .raw(0x07, 1, 4)
                .raw(0x07, 62)
                .raw(new byte[62]);

        assertDone(host.play(code.pulse(MILLISECOND).end()), 1);
    }

    @Test
    default void shouldClearTheRegistersAtEachEdgeOfALoop() {
        Rig rig = rig();
        RawHost host = new RawHost(rig.line()).connect();
        RawCode code = code().pulse(MILLISECOND)
                .loop(2)
                .raw(0x81)
                .varint(MILLISECOND)
                .pulse(MILLISECOND)
                .next();

        assertDone(
                host.play(code.raw(0x81).varint(MILLISECOND).pulse(MILLISECOND).end()), 7);

        List<Played> expected = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            expected.add(new Played(i * MILLISECOND, MILLISECOND, i % 2 == 0 ? 1023 : 0, 0, 0, 0, Op.NO_STEP));
        }
        assertPlayed(rig, expected);
    }

    @Test
    default void shouldNestLoopsAsDeepAsItSaysAndNoDeeper() {
        RawHost host = new RawHost(rig().line()).connect();
        int depth = host.capabilities().getLoopDepth();

        assertDone(host.play(nested(depth)), 2);
        assertFault(host.play(nested(depth + 1)), Fault.FAULT_BAD_CODE, 0);
    }

    private static RawCode nested(int depth) {
        RawCode code = code();
        for (int i = 0; i < depth; i++) {
            code.loop(i == 0 ? 2 : 1);
        }
        code.pulse(MILLISECOND);
        for (int i = 0; i < depth; i++) {
            code.next();
        }
        return code.end();
    }

    @Test
    default void shouldPlayNoneOfBadCode() {
        RawHost host = new RawHost(rig().line()).connect();
        Capabilities limits = host.capabilities();
        long absentLine = 1L << limits.getMarkerLines();
        Map<String, RawCode> cases = new LinkedHashMap<>();
        for (int opcode : new int[] {0x00, 0x08, 0x3F, 0x50, 0x7F, 0xC0, 0xFF}) {
            cases.put("opcode " + opcode, code().raw(opcode));
        }
        cases.put("long varint", code().raw(0x81, 0xFF, 0xFF, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0));
        cases.put("long cue", code().raw(0x07, 63).raw(new byte[63]));
        cases.put("short segment", code().pulse(limits.getMinTicks() - 1));
        cases.put("endless segment", code().pulse(Long.MIN_VALUE));
        cases.put("step from no length", code().raw(0x47, 1, 0, 0, 0));
        cases.put("amplitude", code().raw(0x83).varint(MILLISECOND).varint(1024));
        cases.put("wrapping amplitude", code().raw(0x83).varint(MILLISECOND).varint((1L << 32) + 1));
        cases.put("marker", code().raw(0x91).varint(MILLISECOND).varint(absentLine));
        cases.put("wrapping marker", code().raw(0x91).varint(MILLISECOND).varint(1L << 32));
        cases.put("marker of a wait", code().raw(0x04).varint(MILLISECOND).varint(absentLine));
        cases.put("no passes", code().loop(0).pulse(MILLISECOND).next());
        cases.put("empty pass", code().loop(1L << 60).raw(0x06).next());
        cases.put("next alone", code().next());
        cases.put("end in a loop", code().loop(2).end());

        cases.forEach((name, code) -> {
            Status end = host.play(code.pulse(MILLISECOND).end());
            assertThat(List.of(end.getFault(), end.getPlayed())).as(name).isEqualTo(List.of(Fault.FAULT_BAD_CODE, 0L));
        });
    }
}
