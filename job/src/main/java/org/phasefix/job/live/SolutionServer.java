package org.phasefix.job.live;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.phasefix.io.InputException;
import org.phasefix.io.text.Warnings;

/** Sends what is written to every client, at each flush. It never waits: a client that falls far behind is dropped. */
public final class SolutionServer extends OutputStream {
    private static final int MOST_CLIENTS = 64;
    private static final int BACKLOG_BYTES = 1 << 18;

    private record Client(SocketChannel channel, ByteBuffer unsent) {}

    private final ServerSocketChannel server;
    private final Warnings warnings;
    private final List<Client> clients = new ArrayList<>();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final ByteBuffer ignored = ByteBuffer.allocate(1024);

    /** Listens on loopback, unless the address names a host. */
    public SolutionServer(String text, Warnings warnings) throws IOException {
        Address address = Address.parse(text, List.of("tcpsvr"));
        this.warnings = warnings;
        server = ServerSocketChannel.open();
        try {
            InetAddress host = address.place().isEmpty()
                    ? InetAddress.getLoopbackAddress()
                    : InetAddress.getByName(address.place());
            server.bind(new InetSocketAddress(host, address.port()), MOST_CLIENTS)
                    .configureBlocking(false);
        } catch (IOException failure) {
            server.close();
            throw new InputException(address + ": cannot listen there: " + failure.getMessage(), failure);
        }
    }

    @Override
    public void write(int value) {
        pending.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
        pending.write(bytes, offset, count);
    }

    @Override
    public void flush() throws IOException {
        try {
            sendPending();
        } catch (ClosedChannelException interrupted) { // the run is ending, and its files must still be finished
            pending.reset();
        }
    }

    private void sendPending() throws IOException {
        for (SocketChannel channel = server.accept(); channel != null; channel = server.accept()) {
            if (clients.size() < MOST_CLIENTS) {
                channel.configureBlocking(false);
                channel.socket().setTcpNoDelay(true);
                clients.add(new Client(channel, ByteBuffer.allocate(BACKLOG_BYTES)));
            } else {
                warnings.warn("clients beyond the limit of " + MOST_CLIENTS + " are turned away");
                channel.close();
            }
        }
        byte[] bytes = pending.toByteArray();
        pending.reset();
        for (int i = clients.size() - 1; i >= 0; i--) {
            if (!send(clients.get(i), bytes)) {
                clients.remove(i).channel.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (server) {
            for (Client client : clients) {
                client.channel.close();
            }
        }
    }

    private boolean send(Client client, byte[] bytes) {
        if (client.unsent.remaining() < bytes.length) {
            warnings.warn("a client that does not read its solutions is dropped");
            return false;
        }
        try {
            client.channel.read(ignored.clear()); // left unread, it would turn the last close into a reset
            client.channel.write(client.unsent.put(bytes).flip());
            client.unsent.compact();
            return true;
        } catch (IOException gone) {
            return false;
        }
    }
}
