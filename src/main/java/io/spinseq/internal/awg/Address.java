package io.spinseq.internal.awg;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Mistakes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where an instrument listens. */
record Address(String host, int port) {
    static final String SCHEME = "tcp://";

    private static final int HIGHEST_PORT = 65_535;
    private static final Pattern FORM =
            Pattern.compile(SCHEME + "([\\w.-]+|\\[[\\w:.%]+])(?::(\\d{1,5}))?/?", Pattern.CASE_INSENSITIVE);

    static Address parse(String text, int usualPort) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            int port = parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
            if (port >= 1 && port <= HIGHEST_PORT) {
                return new Address(parts.group(1), port);
            }
        }
        throw new InvalidInputException(Mistakes.about(
                "--port", text, "an AWG's address is " + SCHEME + "HOST:PORT, usually port " + usualPort));
    }

    @Override
    public String toString() {
        return SCHEME + host + ":" + port;
    }
}
