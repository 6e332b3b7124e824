package io.spinseq.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spinseq.internal.text.Release;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page's text, data, style and scripts into one file. */
final class Page {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final Pattern FIELD = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Pattern IMPORT =
            Pattern.compile("^import \\{[^}]*} from \"\\./([\\w.]+)\";$", Pattern.MULTILINE);
    private static final Pattern EXPORT = Pattern.compile("^export ", Pattern.MULTILINE);

    private Page() {}

    static String of(String title, Html body, String json) {
        String library =
                "/*\nD3, under this licence:\n\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
        Map<String, String> modules = new LinkedHashMap<>();
        addModule("main.js", modules);
        String script = String.join("", modules.values());
        Map<String, String> fields = Map.of(
                "scripts",
                digest(library) + " " + digest(script),
                "version",
                Html.text(Release.version()).toString(),
                "title",
                Html.text(title).toString(),
                "style",
                resource("page.css"),
                "body",
                body.toString(),
                "data",
                json,
                "library",
                library,
                "script",
                script);
        // One pass, so that a field's name in a user's text stays text.
        return FIELD.matcher(resource("page.html"))
                .replaceAll(field -> Matcher.quoteReplacement(Objects.requireNonNull(fields.get(field.group(1)))));
    }

    /** Adds a module after those that it imports. They become one, so their top-level names must all differ. */
    private static void addModule(String name, Map<String, String> modules) {
        if (!modules.containsKey(name)) {
            String text = resource(name);
            IMPORT.matcher(text).results().forEach(found -> addModule(found.group(1), modules));
            modules.put(
                    name, EXPORT.matcher(IMPORT.matcher(text).replaceAll("")).replaceAll(""));
        }
    }

    /** Returns how the page's security policy names a script that may run. */
    private static String digest(String script) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            // A browser drops carriage returns before it takes a script's digest.
            return new String(in.readAllBytes(), UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
