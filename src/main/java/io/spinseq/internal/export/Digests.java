package io.spinseq.internal.export;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The checksums that formats carry. */
final class Digests {
    private Digests() {}

    static MessageDigest of(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no " + algorithm, e);
        }
    }
}
