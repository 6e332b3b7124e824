package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.solver.Target;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one search's result in a file named for all that decides it. A file is its segments and coordinates as doubles,
 * then a digest of those and of the key. A cache that cannot be read or written only costs time.
 */
final class PulseCache {
    /** Raise this with any change to the pulses that the search finds. */
    private static final int REVISION = 3;

    private static final int DIGEST_BYTES = 32;
    private static final int SEGMENT_BYTES = 3 * Double.BYTES;
    private static final int MOST_BYTES = 1 << 20;

    private final Problem problem;
    private final byte[] key;
    private final @Nullable Path file;

    PulseCache(Problem problem, Search search) {
        this.problem = problem;
        Path folder = search.cache();
        key = key(problem, search);
        file = folder == null ? null : folder.resolve(HexFormat.of().formatHex(digest(new byte[0], 0)) + ".pulse");
    }

    /** Spins' names and the grid's amplitudes are left out: the search uses neither. */
    private static byte[] key(Problem problem, Search search) {
        Grid grid = problem.grid;
        Double seconds = problem.request.seconds();
        ByteBuffer key = ByteBuffer.allocate(128 + 64 * problem.spins());
        key.putInt(REVISION).putInt(search.effort()).putLong(search.seed()).putLong(grid.minTicks());
        put(key, grid.tickSeconds(), grid.phaseStepRad(), grid.offsetStepHz(), grid.maxOffsetHz());
        put(key, problem.request.rabiHz(), seconds == null ? -1 : seconds);
        put(
                key,
                problem.box.amplitude(),
                problem.box.detuningHz(),
                problem.isRobust() && !problem.crowded ? problem.box.infidelity() : 0);
        for (Target target : problem.request.targets()) {
            Su2 gate = target.gate();
            put(key, target.spin().coupling(), target.spin().detuningHz(), gate.w(), gate.x(), gate.y(), gate.z());
            key.putChar(target.sign().name().charAt(0));
        }
        return key.array();
    }

    /** Returns the stored result if it is whole, playable and still meets the request; otherwise null. */
    @Nullable
    Found read() {
        try {
            if (file == null || !Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
                return null;
            }
            byte[] bytes = Files.readAllBytes(file);
            int body = bytes.length - DIGEST_BYTES;
            if (body < 0 || !Arrays.equals(digest(bytes, body), Arrays.copyOfRange(bytes, body, bytes.length))) {
                return null;
            }
            Found found = decode(ByteBuffer.wrap(bytes, 0, body));
            return isPlayable(found.schedule()) && problem.accepts(found.schedule()) ? found : null;
        } catch (IOException | BufferUnderflowException e) {
            return null;
        }
    }

    /** Returns whether the result was stored. */
    boolean write(Found found) {
        if (file == null) {
            return false;
        }
        List<Segment> segments = found.schedule().segments();
        ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + (segments.size() + 2) * SEGMENT_BYTES + DIGEST_BYTES);
        out.putInt(segments.size());
        for (Segment segment : segments) {
            put(out, segment.seconds(), segment.phaseRad(), segment.offsetHz());
        }
        TwoSpinCoordinates at = found.coordinates();
        if (at != null) {
            put(out, at.phi0(), at.slope0(), at.curvature0(), at.a(), at.b(), at.t());
        }
        out.put(digest(out.array(), out.position()));
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(file, stream -> stream.write(out.array(), 0, out.position()));
            return true;
        } catch (IOException | InvalidInputException e) {
            return false;
        }
    }

    private static Found decode(ByteBuffer in) {
        List<Segment> segments = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            segments.add(new Segment(in.getDouble(), 1, in.getDouble(), in.getDouble()));
        }
        TwoSpinCoordinates coordinates = in.hasRemaining()
                ? new TwoSpinCoordinates(
                        in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble())
                : null;
        return new Found(new Schedule(segments), coordinates);
    }

    private boolean isPlayable(Schedule pulse) {
        Grid grid = problem.grid;
        List<Segment> snapped = grid.snap(pulse).segments();
        long total = 0;
        for (int k = 0; k < snapped.size(); k++) {
            Segment segment = pulse.segments().get(k);
            Segment played = snapped.get(k);
            long ticks = Math.round(segment.seconds() / grid.tickSeconds());
            if (!(segment.seconds() == played.seconds()
                    && segment.phaseRad() == played.phaseRad()
                    && segment.offsetHz() == played.offsetHz()
                    && Math.abs(segment.offsetHz()) <= grid.maxOffsetHz()
                    && ticks >= grid.minTicks())) {
                return false;
            }
            total += ticks;
        }
        Double given = problem.request.seconds();
        return given == null || total == Math.round(given / grid.tickSeconds());
    }

    private byte[] digest(byte[] bytes, int length) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(key);
            digest.update(bytes, 0, length);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static void put(ByteBuffer buffer, double... values) {
        for (double value : values) {
            buffer.putDouble(value);
        }
    }
}
