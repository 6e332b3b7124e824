package io.spinseq.internal.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.testing.CliRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** The page as a reader meets it, in Chromium. */
@Tag("tools")
class ReportIT {
    private static final String TIMELINE = "#timeline figure > svg";
    private static final String TIMES = "#timeline .x-tick";
    private static final String NAME = "</script><img src=x onerror=\"document.title=1\"> & ü";
    private static final String EXPERIMENT = """
            name: '%1$s'
            spins: [{name: '%1$s'}]
            sweep: {tau: {from: 10 us, to: 10 ms, points: 7, scale: log}}
            sample: {detuning: 300 Hz, t2: 5 ms}
            steps:
              - gate: s
                markers: scope
              - gate: sx
              - repeat: 1000
                steps: [{delay: 2 us}, {gate: y}]
              - delay: tau
              - acquire: {duration: 4 ms, points: 64}
              - delay: 1 ms
              - acquire: {duration: 1 ms, points: 16}
            """.formatted(NAME);

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void startBrowser() throws Exception {
        browser = new Browser(folder);
        browser.start();
    }

    @AfterAll
    static void quitBrowser() throws Exception {
        browser.quit();
    }

    @AfterEach
    void shouldHaveNoErrorsAndFetchNothing() throws Exception {
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.evaluate("performance.getEntriesByType('resource')")).isEmpty();
        assertThat(browser.evaluate(
                                "[...document.querySelectorAll('svg')].some(s => /NaN|undefined/.test(s.outerHTML))")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void shouldDrawEveryPlotWithUnitsKeepNamesAsTextAndPrint() throws Exception {
        open(EXPERIMENT);

        assertThat(browser.texts("figure text"))
                .contains("Amplitude (%)", "Phase (°)", "Offset (kHz)", "scope", "× 1000", "Detuning error (kHz)")
                .contains("Plain pulses about x, y, x: 30 µs", "Time (ms)", "Energy density (dB)", "tau", "100 µs")
                .contains(
                        "Signal per scan (M₀)", "Fourier transform of the first window", "Bloch vector, spin " + NAME);
        assertThat(browser.texts("figure")).hasSize(9);
        assertThat(browser.evaluate("document.querySelector('#signals .series').getAttribute('d').match(/M/g)"))
                .as("a line for each window")
                .hasSize(2);
        assertThat(browser.texts("h1")).containsExactly(NAME);
        assertThat(browser.texts("img")).isEmpty();
        assertThat(new String(Base64.getDecoder().decode(browser.print()), ISO_8859_1))
                .containsPattern("/Type /Pages\\s+/Count [234]\\b");
    }

    @Test
    void shouldSaveEveryPlotAsAnSvgOfItsOwn() throws Exception {
        open(EXPERIMENT);
        assertThat(browser.texts("figure .save")).hasSameSizeAs(browser.texts("figure"));

        browser.click("#timeline .save");
        browser.click("#trajectory .save");

        assertThat(svg("timeline.svg").getTextContent()).contains("Phase (°)", "× 1000");
        assertThat(svg("bloch-sphere-spin-script-img-src-x-onerror.svg").getTextContent())
                .contains("spin </script><img");
    }

    @Test
    void shouldZoomFromSecondsToOneTickAndBack() throws Exception {
        open("steps: [{delay: 10 s}, {pulse: {duration: 1 ps, phase: 45 deg}}, {delay: 10 s}]");
        browser.click("#timeline option:last-child");
        assertThat(browser.texts(TIMES)).startsWith("0 s", "2 s").endsWith("20 s");

        browser.drag(TIMELINE, -100, 140);
        assertThat(browser.texts(TIMES)).contains("9.5 s", "10 s").doesNotContain("6 s", "14 s");

        browser.turnWheel(TIMELINE, -240);
        Browser.await(() -> Optional.of(browser.texts(TIMES)).filter(times -> times.contains("9.8 s")));

        browser.click("#timeline button:nth-of-type(5)");
        browser.click("#timeline .step:nth-of-type(2) rect");
        assertThat(browser.texts(TIMES)).contains("10 s", "10.000000000001 s");
        assertThat(browser.evaluate("document.querySelector('.phase').getBBox().width")
                        .asDouble())
                .isBetween(700.0, 872.0);
        browser.drag(TIMELINE, 0, 1);
        assertThat(browser.texts("#timeline output")).containsExactly("1 ps from 10 s: 100 %, 45°, 0 Hz");
    }

    @Test
    void shouldCountTheFoldedPassesOnTheTimeAxisAndRampThePhaseOfAnOffset() throws Exception {
        open("""
                steps:
                  - repeat: 1000000
                    steps: [{gate: x}, {delay: 20 us}]
                  - pulse: {duration: 40 us, phase: 90 deg, offset: 12.5 kHz}
                """);

        assertThat(browser.texts(TIMES)).contains("0 s", "20 µs", "40 s", "40.00002 s");
        JsonNode points =
                browser.evaluate("document.querySelector('.phase').getAttribute('d').match(/[ML][^h,]*,[\\d.]+/g)"
                        + ".map(point => Number(point.split(',')[1]))");
        double zero = points.get(0).asDouble();
        double start = points.get(points.size() - 2).asDouble();
        assertThat((points.get(points.size() - 1).asDouble() - zero) / (start - zero))
                .isCloseTo(270.0 / 90, within(0.01));
    }

    @Test
    void shouldTurnTheSphere() throws Exception {
        open("steps: [{gate: h}]");
        String shape = "document.querySelector('.turnable').innerHTML";
        JsonNode before = browser.evaluate(shape);

        browser.drag(".turnable", 0, 60);

        assertThat(browser.evaluate(shape)).isNotEqualTo(before);
    }

    @Test
    void shouldMapASweepOfSeveralParameters() throws Exception {
        open("""
                sweep: {a: [0.5, 1], df: {from: -9 kHz, to: 9 kHz, points: 7}, t: {from: 0 us, to: 40 us, points: 5}}
                sample: {detuning: df}
                steps: [{pulse: {duration: t, amplitude: a}}]
                """);

        browser.click("#sweep option:last-child");

        assertThat(browser.texts("#sweep option")).startsWith("a = 0.5", "a = 1");
        assertThat(browser.texts("#sweep text")).contains("df (kHz)", "t (µs)");
        // The cell of the π pulse on resonance has the colour of z = −1.
        assertThat(browser.evaluate("[...document.querySelectorAll('.cells rect')].map(r => r.getAttribute('fill'))"))
                .hasSize(35)
                .element(3 * 5 + 2)
                .extracting(JsonNode::asText)
                .isEqualTo("#440154");
    }

    @Test
    void shouldOpenAShotThatTakesNoTimeAndOneWithoutRf() throws Exception {
        open("steps: [{gate: i}]");
        assertThat(browser.texts("#timeline p")).containsExactly("This shot takes no time.");
        open("steps: [{delay: 1 ms}]");
        assertThat(browser.texts(TIMES)).endsWith("1 ms");
    }

    @Test
    void shouldHoldEachOfAMillionSegmentsInUnderTenMegabytes() throws Exception {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder();
        for (int i = 1; i < 1_000_000; i++) {
            rows.append(random.nextInt(36_000_000) + "e-5 " + random.nextInt(1_023_000) + "e-3\n");
        }
        Files.writeString(folder.resolve("noise.RF"), rows + "360 1023\n");

        Path page = open("steps: [{shape: {file: noise.RF, duration: 1 s}}]");

        assertThat(Files.size(page)).isLessThan(10_000_000);
        assertThat(browser.texts("#timeline .note")).isEmpty();
        for (int i = 0; i < 4; i++) {
            // The view narrows to its last 13 of 872 pixels each time.
            browser.drag(TIMELINE, 443, 480);
        }
        browser.drag(TIMELINE, 0, 1);
        assertThat(browser.texts("#timeline output")).containsExactly("1 µs from 999.999 ms: 100 %, 0°, 0 Hz");
    }

    private static Element svg(String name) throws Exception {
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
        Element root = parsers.newDocumentBuilder()
                .parse(browser.downloaded(name).toFile())
                .getDocumentElement();
        assertThat(List.of(root.getNamespaceURI(), root.getTagName()))
                .containsExactly("http://www.w3.org/2000/svg", "svg");
        return root;
    }

    private static Path open(String yaml) throws Exception {
        Path sequence = Files.writeString(folder.resolve("s.yaml"), Jobs.DRIVE + yaml);
        Path page = Files.createTempFile(folder, "report", ".html");
        CliRun run = CliRun.of("report", sequence, "-o", page, "--time-limit", "60 min");
        assertThat(run.status()).as(run.err()).isZero();
        browser.open(page);
        return page;
    }
}
