package io.spinseq.internal.transport;

import io.spinseq.error.CancelledException;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.text.Show;
import io.spinseq.result.LinkStats;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The host's side of the protocol, over any line. */
public final class Connection implements Device {
    /** How long a device plays on without a frame from the host. */
    private static final double SILENCE_SECONDS = 1;

    private static final int SIGNS_OF_LIFE = 3;

    private final Line line;
    private final Exchange exchange;
    private final double silenceSeconds;
    private final RandomGenerator sessions;
    private final Identity identity;
    private int session;
    private @Nullable Link link;
    private long retransmits;
    private boolean closed;

    Connection(Line line, double silenceSeconds, RandomGenerator sessions) {
        this.sessions = sessions;
        this.line = line;
        this.silenceSeconds = silenceSeconds;
        exchange = new Exchange(line, 1);
        identity = openSession();
    }

    /** Connects to the device at the other end of a line, whatever its state. The line is closed if that fails. */
    public static Connection open(Line line) {
        // On a very slow line the frames themselves are far apart.
        return open(line, Math.max(SILENCE_SECONDS, Line.seconds(4 * Framing.MAX_FRAME, line.baud())));
    }

    /** Connects with another limit on how long the device plays on without a frame from the host. */
    public static Connection open(Line line, double silenceSeconds) {
        try {
            return new Connection(line, silenceSeconds, new SplittableRandom());
        } catch (RuntimeException e) {
            line.close();
            throw e;
        }
    }

    @Override
    public DeviceProfile profile() {
        return identity.profile();
    }

    @Override
    public void requireAgreement(DeviceProfile profile) {
        refuseIfAny(
                "the profile " + Show.text(profile.name()),
                identity.disagreements(profile.hardware(), profile.makesCarrier()));
    }

    @Override
    public void admit(Program program) {
        plan(program);
    }

    @Override
    public void play(Program program) {
        if (closed) {
            throw new DeviceException("the connection to " + line.peer() + " is closed");
        }
        int loopBytes = plan(program);
        if (link == null && !openSession().equals(identity)) {
            link = null;
            throw new DeviceException(line.peer() + " is no longer the one that was connected");
        }
        Link current = Objects.requireNonNull(link);
        Upload upload = new Upload(current, program, identity, line);
        long repeatsBefore = current.retransmits();
        try {
            upload.run(loopBytes, (int) Math.ceil(silenceSeconds * 1000));
        } catch (CancelledException e) {
            throw new CancelledException("interrupted; " + switchOff(), e);
        } catch (DeviceException e) {
            throw new DeviceException(e.getMessage() + "; " + switchOff(), e);
        } catch (RuntimeException | Error e) {
            switchOff();
            throw e;
        } finally {
            retransmits += current.retransmits() - repeatsBefore;
        }
    }

    @Override
    public LinkStats stats() {
        return new LinkStats(exchange.frames(), exchange.bytes(), retransmits);
    }

    @Override
    public void close() {
        closed = true;
        line.close();
    }

    private Identity openSession() {
        do {
            session = sessions.nextInt();
        } while (session == 0);
        Identity found = exchange.hello(session);
        link = new Link(exchange, session, found.windowBytes(), silenceSeconds / SIGNS_OF_LIFE);
        return found;
    }

    /** Admits a program, and returns the size of the largest loop to leave to the device. */
    private int plan(Program program) {
        refuseIfAny(
                "the program's profile",
                identity.disagreements(
                        program.hardware(), identity.capabilities().getMakesCarrier()));
        Demands.check(program, identity, line.peer());
        if (Encoder.fits(program, identity.loopDepth(), identity.bufferBytes())) {
            return identity.bufferBytes();
        }
        if (line.baud() != Line.UNLIMITED) {
            Admission.check(program, identity, line.baud());
        }
        return Admission.loopBytes(identity.bufferBytes());
    }

    private void refuseIfAny(String what, List<String> disagreements) {
        if (!disagreements.isEmpty()) {
            throw new DeviceException(what + " disagrees with " + line.peer() + " ("
                    + profile().name() + "): " + String.join("; ", disagreements));
        }
    }

    /** Aborts the run and says how that went. Commands may be half delivered, so a later run takes a new session. */
    private String switchOff() {
        link = null;
        return exchange.abort(session).isPresent()
                ? "RF is off"
                : "it has not confirmed that RF is off, but switches off by itself after "
                        + Show.seconds(silenceSeconds) + " without the host";
    }
}
