package io.spinseq.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.spinseq.error.CancelledException;
import io.spinseq.error.DeviceException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class SerialLineTest {
    private final Port port = mock(Port.class);
    private final CountDownLatch closed = new CountDownLatch(1);

    @BeforeEach
    void behaveAsAQuietPort() {
        when(port.open(anyInt())).thenReturn(true);
        when(port.read(any())).thenAnswer(call -> stall(-1));
        doAnswer(call -> {
                    closed.countDown();
                    return null;
                })
                .when(port)
                .close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "11 | false | port P is busy: it is in use by another program",
                " 2 | false | port P is busy: it is in use by another program",
                "16 | false | port P is busy: it is in use by another program",
                "13 | false | permission denied for port P; join the group that owns it (dialout on Debian and Ubuntu) and log in again",
                "25 | false | P is not a serial port",
                " 5 | false | port P has no hardware behind it",
                "22 | false | cannot open port P at 9600 baud: system error 22",
                " 5 | true  | port P is busy: it is in use by another program",
                " 2 | true  | port P does not exist; `spinseq ports` lists those that do"
            })
    void shouldExplainEachErrorCode(int code, boolean windows, String message) {
        assertThat(PortErrors.of("P", 9600, code, windows)).hasMessage(message);
    }

    @Test
    void shouldRefuseAPortThatDoesNotOpen() {
        when(port.open(9600)).thenReturn(false);
        when(port.errorCode()).thenReturn(999);

        assertThatThrownBy(() -> SerialLine.open("P", 9600, port))
                .isInstanceOf(DeviceException.class)
                .hasMessage("cannot open port P at 9600 baud: system error 999");
        verify(port, never()).read(any());
    }

    @Test
    void shouldKeepItsOwnDeadline() {
        try (Line line = SerialLine.open("P", 9600, port)) {
            double deadline = line.now() + 0.005;

            assertThat(line.read(deadline)).isEmpty();

            assertThat(line.now()).isGreaterThanOrEqualTo(deadline);
        }
    }

    @Test
    void shouldHandOverWhatCameBeforeADisconnectAndThenReportIt() {
        doAnswer(call -> 3).doAnswer(call -> 0).doAnswer(call -> -1).when(port).read(any());
        try (Line line = SerialLine.open("P", 9600, port)) {
            assertThat(line.read(Double.POSITIVE_INFINITY)).hasSize(3);

            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() -> line.read(Double.POSITIVE_INFINITY)).hasMessage("port P was disconnected");
            }
        }
    }

    @Test
    void shouldFinishAPartialWriteAndTakeZeroForFailure() {
        when(port.write(any(), anyInt())).thenReturn(4, 0);
        try (Line line = SerialLine.open("P", 9600, port)) {
            line.write(new byte[10]);

            assertThatThrownBy(() -> line.read(Double.POSITIVE_INFINITY)).hasMessage("port P was disconnected");
            verify(port).write(new byte[10], 4);
        }
    }

    @Test
    void shouldNeverWaitForAStalledWriteAndFreeItByClosing() {
        when(port.write(any(), anyInt())).thenAnswer(call -> stall(0));
        Line line = SerialLine.open("P", 9600, port);

        for (int i = 0; i < 10_000; i++) {
            line.write(new byte[256]);
        }
        line.close();
        line.close();

        verify(port).close();
        assertThatThrownBy(() -> line.read(Double.POSITIVE_INFINITY)).hasMessage("port P was closed");
    }

    @Test
    void shouldLeaveAReadWhenInterruptedAndKeepTheFlag() {
        try (Line line = SerialLine.open("P", 9600, port)) {
            Thread.currentThread().interrupt();

            assertThatThrownBy(() -> line.read(Double.POSITIVE_INFINITY)).isInstanceOf(CancelledException.class);

            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void shouldReleaseThePortWhenTheHandshakeFails() {
        doAnswer(call -> -1).when(port).read(any());

        assertThatThrownBy(() -> Connection.open(SerialLine.open("P", 9600, port)))
                .hasMessage("port P was disconnected");

        verify(port).close();
    }

    /** Like a native call, it ignores interrupts. */
    private int stall(int result) {
        while (true) {
            try {
                closed.await();
                return result;
            } catch (InterruptedException ignored) {
                // Only closing the port ends it.
            }
        }
    }
}
