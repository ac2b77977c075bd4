package org.phasefix.verification.support;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback that plays a script to each client in turn. */
public final class Peer implements AutoCloseable {
    public final List<String> requests = new CopyOnWriteArrayList<>();
    private final ServerSocket server;
    private final Thread thread;

    @FunctionalInterface
    public interface Script {
        /** Takes the connection's number, from 0. The connection is closed when it returns. */
        void play(Peer peer, int connection, Socket socket) throws IOException, InterruptedException;
    }

    public Peer(Script script) throws IOException {
        this(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()), script);
    }

    public Peer(ServerSocket server, Script script) {
        this.server = server;
        thread = Thread.ofPlatform().daemon().start(() -> {
            for (int connection = 0; !server.isClosed(); connection++) {
                try (Socket socket = server.accept()) {
                    socket.setTcpNoDelay(true);
                    script.play(this, connection, socket);
                } catch (IOException | InterruptedException ended) {
                    requests.add("ended: " + ended);
                }
            }
        });
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public String place() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    /** Reads and keeps what the client sends, up to some text. */
    public String readUpTo(Socket socket, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end) < 0) {
            int c = socket.getInputStream().read();
            if (c < 0) {
                throw new EOFException();
            }
            text.append((char) c);
        }
        requests.add(text.toString());
        return text.toString();
    }

    public static void say(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Stays silent until the client hangs up. */
    public static void linger(Socket socket) throws IOException {
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    @Override
    public void close() throws IOException {
        server.close();
        thread.interrupt();
    }
}
