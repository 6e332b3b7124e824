package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter screen = new StringWriter();
    private final AtomicLong millis = new AtomicLong();

    private ProgressBar bar(boolean terminal) {
        return new ProgressBar(new PrintWriter(screen), () -> terminal, () -> millis.get() * 1_000_000);
    }

    private void report(ProgressBar bar, long atMillis, long done) {
        millis.set(atMillis);
        bar.report("Solving", done, 10);
    }

    @Test
    void shouldDrawASlowJobAtAMeasuredPaceAndWipeItAtTheEnd() {
        ProgressBar bar = bar(true);
        report(bar, 0, 0);
        report(bar, 500, 5);
        report(bar, 510, 6);
        report(bar, 900, 10);

        String line = "Solving [###############---------------] 50 %";
        assertThat(screen).hasToString("\r" + line + "\r" + " ".repeat(line.length()) + "\r");
    }

    @Test
    void shouldShowNothingOfAQuickJob() {
        ProgressBar bar = bar(true);
        report(bar, 0, 0);
        report(bar, 300, 9);
        report(bar, 310, 10);

        assertThat(screen).hasToString("");
    }

    @Test
    void shouldShowNothingOffATerminal() {
        ProgressBar bar = bar(false);
        report(bar, 0, 0);
        report(bar, 5000, 5);
        report(bar, 9000, 10);

        assertThat(screen).hasToString("");
    }
}
