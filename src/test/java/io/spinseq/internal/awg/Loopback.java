package io.spinseq.internal.awg;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/** Serves a {@link Generator} on a free port of 127.0.0.1, with faults on request. */
final class Loopback implements AutoCloseable {
    /** What happens to a command. */
    enum Fault {
        NONE,
        /** It is carried out, and an error is queued too. */
        ERROR,
        /** It is skipped without an error; a query gets nonsense. */
        IGNORE,
        /** It is carried out, and the connection is closed with no reply. */
        DROP,
        /** Nothing more is read or written on this connection. */
        HANG,
        /** As {@link #DROP}, and no new connection is taken. */
        VANISH,
        /** The reply never ends. */
        BABBLE
    }

    final Generator generator;

    /** The commands received, without their blocks. */
    final List<String> commands = new CopyOnWriteArrayList<>();

    /** Picks the fault from a command and its number, before any block of it is read. */
    volatile BiFunction<String, Integer, Fault> faults = (command, number) -> Fault.NONE;

    private final ServerSocket server = new ServerSocket();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();

    Loopback(String model) throws IOException {
        generator = new Generator(model);
        server.setReceiveBufferSize(1 << 16);
        server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
        Thread thread = new Thread(this::serve, "loopback " + model);
        thread.setDaemon(true);
        thread.start();
    }

    String port() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    /** Gives a fault to the first command that starts so. */
    void failAt(String start, Fault fault) {
        faults = (command, number) ->
                commands.stream().filter(seen -> seen.startsWith(start)).count() == 1 && command.startsWith(start)
                        ? fault
                        : Fault.NONE;
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    /** Takes one connection at a time, as the instruments do. */
    private void serve() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                sockets.add(socket);
                socket.setTcpNoDelay(true);
                converse(socket);
            } catch (IOException e) {
                // The client has gone, and a command that it cut short goes with it.
            }
        }
    }

    private void converse(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        while (true) {
            StringBuilder text = new StringBuilder();
            int end = in.readUnsignedByte();
            for (; end != '\n' && end != '#'; end = in.readUnsignedByte()) {
                text.append((char) end);
            }
            String command = text.toString();
            commands.add(command);
            Fault fault = faults.apply(command, commands.size() - 1);
            if (fault == Fault.HANG) {
                return;
            }
            byte[] block = end == '#' ? block(in) : new byte[0];
            String nonsense = command.contains("?") ? "7" : null;
            String reply = fault == Fault.IGNORE ? nonsense : generator.execute(command, block);
            if (fault == Fault.ERROR) {
                generator.addError("-310,\"System error\"");
            } else if (fault == Fault.DROP || fault == Fault.VANISH) {
                if (fault == Fault.VANISH) {
                    server.close();
                }
                socket.close();
                return;
            }
            if (reply != null) {
                String sent = fault == Fault.BABBLE ? "x".repeat(5000) : reply + "\n";
                socket.getOutputStream().write(sent.getBytes(StandardCharsets.US_ASCII));
            }
        }
    }

    private byte[] block(DataInputStream in) throws IOException {
        byte[] digits = new byte[in.readUnsignedByte() - '0'];
        in.readFully(digits);
        byte[] block = new byte[Integer.parseInt(new String(digits, StandardCharsets.US_ASCII))];
        in.readFully(block);
        if (in.readUnsignedByte() != '\n') {
            generator.addError("-161,\"Invalid block data\"");
        }
        return block;
    }
}
