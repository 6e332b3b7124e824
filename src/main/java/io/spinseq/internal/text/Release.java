package io.spinseq.internal.text;

import java.util.Objects;

/** Which release this is. */
public final class Release {
    private Release() {}

    /** Returns the version in the jar's manifest; classes that are in no jar have none. */
    public static String version() {
        return Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "unreleased");
    }
}
