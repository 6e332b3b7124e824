package io.spinseq.internal.awg;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.text.Show;
import io.spinseq.result.LinkStats;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * SCPI over a raw socket. Every wait has a deadline and ends when the thread is interrupted, which a blocking socket's
 * writes would not.
 */
final class Scpi implements AutoCloseable {
    private static final int LONGEST_REPLY = 1024;
    private static final int DEEPEST_ERROR_QUEUE = 32;
    private static final Pattern NO_ERROR = Pattern.compile("[+-]?0+\\s*,.*");

    private final Address address;
    private final SocketChannel channel;
    private final Selector selector;
    private Duration timeout;
    private String doing = "the attempt to connect";
    private boolean betweenCommands = true;
    private boolean replyDue;
    private long commands;
    private long bytes;

    private Scpi(Address address, SocketChannel channel, Selector selector, Duration timeout) {
        this.address = address;
        this.channel = channel;
        this.selector = selector;
        this.timeout = timeout;
    }

    static Scpi connect(Address address, Duration timeout) {
        InetSocketAddress target = new InetSocketAddress(address.host(), address.port());
        if (target.isUnresolved()) {
            throw new DeviceException("cannot connect to " + address + ": unknown host");
        }
        Scpi scpi;
        try {
            scpi = new Scpi(address, SocketChannel.open(), Selector.open(), timeout);
        } catch (IOException e) {
            throw new DeviceException("cannot connect to " + address + ": " + e.getMessage(), e);
        }
        try {
            scpi.connectTo(target);
            return scpi;
        } catch (RuntimeException e) {
            scpi.close();
            throw e;
        }
    }

    /** Returns whether the instrument would read the next bytes as a command, and not as the rest of a block. */
    boolean isBetweenCommands() {
        return betweenCommands;
    }

    /** Returns whether the next line from the instrument would answer the next query. */
    boolean isInStep() {
        return betweenCommands && !replyDue;
    }

    void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    void send(String command) {
        begin(command, command + "\n");
        betweenCommands = true;
    }

    /** Sends a command that ends in a definite-length block; {@code data} must {@link #write} exactly that much. */
    void sendBlock(String command, long length, Runnable data) {
        begin("the upload", command + "#" + Long.toString(length).length() + length);
        data.run();
        write(ascii("\n"));
        betweenCommands = true;
    }

    void write(ByteBuffer data) {
        bytes += data.remaining();
        try {
            long deadline = deadline(1);
            while (data.hasRemaining()) {
                if (channel.write(data) == 0) {
                    await(SelectionKey.OP_WRITE, deadline);
                }
            }
        } catch (IOException e) {
            throw lost(e);
        }
    }

    String query(String command) {
        return query(command, 1);
    }

    /** Returns the reply to a query, which may take {@code patience} times the timeout. */
    String query(String command, long patience) {
        replyDue = true;
        send(command);
        ByteBuffer reply = ByteBuffer.allocate(LONGEST_REPLY);
        long deadline = deadline(patience);
        try {
            while (reply.position() == 0 || reply.get(reply.position() - 1) != '\n') {
                if (!reply.hasRemaining()) {
                    throw failure("the reply to " + command + " does not end");
                }
                await(SelectionKey.OP_READ, deadline);
                if (channel.read(reply) < 0) {
                    throw failure("the connection was closed during " + doing);
                }
            }
        } catch (IOException e) {
            throw lost(e);
        }
        String line = new String(reply.array(), 0, reply.position(), StandardCharsets.US_ASCII).strip();
        if (line.contains("\n")) {
            throw failure("more than one line came in reply to " + command);
        }
        replyDue = false;
        return Show.text(line);
    }

    /** Reads the error queue to its end, and fails with all that was in it. */
    void requireNoErrors(String stage) {
        List<String> errors = new ArrayList<>();
        while (errors.size() < DEEPEST_ERROR_QUEUE) {
            String error = query("SYST:ERR?");
            if (NO_ERROR.matcher(error).matches()) {
                break;
            }
            errors.add(error);
        }
        if (!errors.isEmpty()) {
            throw failure("the instrument refused " + stage + ": "
                    + String.join("; ", errors.stream().distinct().toList()));
        }
    }

    DeviceException failure(String problem) {
        return new DeviceException(address + ": " + problem);
    }

    LinkStats stats() {
        return new LinkStats(commands, bytes, 0);
    }

    @Override
    public void close() {
        for (Closeable part : List.of(selector, channel)) {
            try {
                part.close();
            } catch (IOException e) {
                // Whatever mattered has been confirmed by a reply, or reported as not confirmed.
            }
        }
    }

    private void connectTo(InetSocketAddress target) {
        try {
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
            long deadline = deadline(1);
            channel.connect(target);
            while (!channel.finishConnect()) {
                await(SelectionKey.OP_CONNECT, deadline);
            }
        } catch (IOException e) {
            throw new DeviceException("cannot connect to " + address + ": " + e.getMessage(), e);
        }
    }

    private void begin(String task, String text) {
        Interrupts.check();
        doing = task;
        commands++;
        betweenCommands = false;
        write(ascii(text));
    }

    private long deadline(long patience) {
        return System.nanoTime() + timeout.toNanos() * patience;
    }

    private void await(int operation, long deadline) throws IOException {
        channel.register(selector, operation);
        do {
            Interrupts.check();
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                throw failure("timed out during " + doing);
            }
            selector.selectedKeys().clear();
            selector.select(TimeUnit.NANOSECONDS.toMillis(left) + 1);
        } while (selector.selectedKeys().isEmpty());
    }

    private DeviceException lost(IOException cause) {
        return new DeviceException(address + ": the connection was lost during " + doing, cause);
    }

    private static ByteBuffer ascii(String text) {
        return ByteBuffer.wrap(text.getBytes(StandardCharsets.US_ASCII));
    }
}
