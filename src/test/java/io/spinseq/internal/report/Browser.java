package io.spinseq.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven through the WebDriver protocol on the loopback interface. */
final class Browser {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Path folder;
    private final Process driver;
    private String address = "";

    /** Keeps its profile and downloads in {@code folder}. */
    Browser(Path folder) throws IOException {
        this.folder = folder;
        driver = new ProcessBuilder(onPath("chromedriver"), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("driver.log").toFile())
                .start();
    }

    void start() throws Exception {
        String port = await(() -> STARTED.matcher(Files.readString(folder.resolve("driver.log")))
                .results()
                .map(found -> found.group(1))
                .findFirst());
        address = "http://127.0.0.1:" + port + "/session";
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1100,1000",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> preferences = Map.of(
                "download.default_directory",
                folder.toString(),
                "profile.default_content_setting_values.automatic_downloads",
                1);
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions", Map.of("binary", onPath("chromium"), "args", flags, "prefs", preferences),
                "goog:loggingPrefs", Map.of("browser", "WARNING"));
        JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
        address += "/" + session.get("sessionId").asText();
    }

    void open(Path page) throws Exception {
        post("/url", Map.of("url", page.toUri().toString()));
    }

    /** Returns the value of a JavaScript expression. */
    JsonNode evaluate(String expression) throws Exception {
        return post("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    /** Returns the text of each element that a selector finds. */
    List<String> texts(String selector) throws Exception {
        List<String> texts = new ArrayList<>();
        evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)")
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    void click(String selector) throws Exception {
        post("/element/" + element(selector).elements().next().asText() + "/click", Map.of());
    }

    /** Drags between two places, given in pixels to the right of an element's centre. */
    void drag(String selector, int from, int to) throws Exception {
        JsonNode element = element(selector);
        act(
                "pointer",
                Map.of("type", "pointerMove", "origin", element, "x", from, "y", 0),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerMove", "origin", element, "x", to, "y", 0),
                Map.of("type", "pointerUp", "button", 0));
    }

    /** Turns the wheel over an element's centre. */
    void turnWheel(String selector, int pixels) throws Exception {
        act(
                "wheel",
                Map.of("type", "scroll", "origin", element(selector), "x", 0, "y", 0, "deltaX", 0, "deltaY", pixels));
    }

    /** Waits for a download, and returns its file. */
    Path downloaded(String name) throws Exception {
        Path file = folder.resolve(name);
        return await(() -> Optional.of(file).filter(saved -> saved.toFile().length() > 0));
    }

    /** Returns the page as printed, a PDF in base 64. */
    String print() throws Exception {
        return post("/print", Map.of()).asText();
    }

    /** Returns the errors and warnings that the console has shown since the last call. */
    List<String> complaints() throws Exception {
        return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
    }

    static <T> T await(Callable<Optional<T>> probe) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            Optional<T> found = probe.call();
            if (found.isPresent()) {
                return found.get();
            }
            Thread.sleep(20);
        }
        throw new AssertionError("the browser did not get there in " + PATIENCE);
    }

    void quit() throws Exception {
        List<ProcessHandle> children = driver.descendants().toList();
        try {
            http.send(request("").DELETE().build(), HttpResponse.BodyHandlers.discarding());
        } finally {
            children.forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly().waitFor();
        }
    }

    private JsonNode element(String selector) throws Exception {
        evaluate("document.querySelector('" + selector + "').scrollIntoView({block: 'center'})");
        return post("/element", Map.of("using", "css selector", "value", selector));
    }

    private void act(String device, Object... actions) throws Exception {
        post("/actions", Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
    }

    private JsonNode post(String path, Map<String, ?> body) throws Exception {
        HttpResponse<String> response = http.send(
                request(path)
                        .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        assertThat(response.statusCode()).as(response::body).isEqualTo(200);
        return JSON.readTree(response.body()).get("value");
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address + path)).timeout(PATIENCE);
    }

    private static String onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(entry -> Path.of(entry, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"))
                .toString();
    }
}
