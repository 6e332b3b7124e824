package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    private static final String SWEEP = "sweep: {t: [1 ms, 2 ms, 4 ms]}\nsteps: [{pulse: {duration: t}}]\n";

    @TempDir
    Path folder;

    @Test
    void shouldWriteOnePageThatNeedsNoOtherFile() throws IOException {
        CliRun run = report("steps: [{repeat: 3, steps: [{gate: s}]}, {gate: s}]");

        assertThat(run).isEqualTo(new CliRun(0, "wrote " + page() + System.lineSeparator(), ""));
        assertThat(Files.readString(page()))
                .contains("default-src 'none'", "Copyright 2010-2023 Mike Bostock", "Permission to use, copy")
                .doesNotContainPattern("<(script|link|img|iframe)[^>]* (src|href)=");
        assertThat(text()).contains("gate s 4 26.457513 µs 30 µs 0.882");
    }

    @Test
    void shouldMarkAWarningAsTheOtherCommandsDo() throws IOException {
        CliRun run = report("steps: [{gate: x, phase: [x, y]}]");

        assertThat(run.status()).isZero();
        assertThat(run.err()).startsWith("warning: ").contains("cycle of 2 phases");
    }

    @Test
    void shouldGiveTheMarginsOfTheWholeSweepAndDrawItsMiddlePoint() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), "base: ideal\nlimits: {max_pulse: 5 ms}");

        assertThat(report("device: p.yaml\n" + SWEEP).status()).isZero();

        assertThat(text()).contains("Sweep point 1 (of 0 to 2) t = 2 ms", "max_pulse 4 ms 5 ms 80.0 %");
    }

    @Test
    void shouldRefuseASweepWithAPointPastALimitAndKeepTheOldPage() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), "base: ideal\nlimits: {max_pulse: 3 ms}");
        Files.writeString(page(), "old");

        CliRun run = report("device: p.yaml\n" + SWEEP);

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("max_pulse of 3 ms (at t = 4 ms)");
        assertThat(page()).hasContent("old");
    }

    @Test
    void shouldRefuseAPointThatTheSweepLacks() throws IOException {
        assertThat(report(SWEEP, "--point", "3"))
                .isEqualTo(new CliRun(
                        2,
                        "",
                        "there is no sweep point 3; the points are numbered from 0 to 2" + System.lineSeparator()));
    }

    @Test
    void shouldSayWhatTheTimeLimitLeftOut() throws IOException {
        assertThat(report(SWEEP, "--time-limit", "0 s").status()).isZero();
        assertThat(text())
                .contains(
                        "Nothing was simulated, as the time ran out; --time-limit allows more.",
                        "Only the point shown was checked, as the time ran out.");
    }

    @Test
    void shouldKeepUsersTextAsText() throws IOException {
        assertThat(report("name: '</title><b>{{data}} $1 &amp;'\nspins: [{name: '</script><!--'}]\nsteps: [{gate: x}]")
                        .status())
                .isZero();

        assertThat(Files.readString(page()))
                .contains("<h1>&lt;/title&gt;&lt;b&gt;{{data}} $1 &amp;amp;</h1>", "\"\\u003c/script>\\u003c!--\"")
                .doesNotContain("<b>", "<!--");
    }

    @Test
    void shouldWriteTheSameBytesInEveryLocale() throws IOException {
        report(SWEEP);
        byte[] first = Files.readAllBytes(page());
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            report(SWEEP);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(page()).hasBinaryContent(first);
    }

    private Path page() {
        return folder.resolve("my page.html");
    }

    /** Returns the words of the page's body. */
    private String text() throws IOException {
        String html = Files.readString(page());
        return html.substring(html.indexOf("<body>"), html.indexOf("<footer>")).replaceAll("(<[^>]*>|\\s)+", " ");
    }

    private CliRun report(String yaml, Object... options) throws IOException {
        Path sequence = Files.writeString(folder.resolve("s.yaml"), Jobs.DRIVE + yaml);
        return CliRun.of(Stream.concat(Stream.of("report", sequence, "-o", page()), Stream.of(options))
                .toArray());
    }
}
