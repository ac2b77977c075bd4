package org.phasefix.job.live;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.phasefix.io.InputException;

/** Asks a caster for a mount point, in NTRIP 2 or else 1, and keeps it told of where the rover is. */
final class NtripLink implements Link {
    private static final int MOST_LISTED = 40;

    /** A caster may refuse a returning client while it still counts the old connection, but not this often. */
    private static final int MOST_REFUSALS = 8;

    private final Address address;
    private final int silence;
    private final long ggaPeriod;
    private final Supplier<byte[]> gga;
    private boolean modern = true;
    private int refusals;
    private long ggaDue;

    /** Takes milliseconds, and the rover's latest GGA sentence, which is empty while there is none. */
    NtripLink(Address address, int silence, int ggaPeriod, Supplier<byte[]> gga) {
        this.address = address;
        this.silence = silence;
        this.ggaPeriod = ggaPeriod * 1_000_000L;
        this.gga = gga;
    }

    @Override
    public InputStream open(boolean hasWorked) throws IOException {
        Reply reply = ask(address.mount(), modern);
        if (!hasWorked && (reply.status() == Reply.UNKNOWN || reply.status() == 400 || reply.status() == 505)) {
            reply.body().close();
            modern = !modern;
            reply = ask(address.mount(), modern);
        }
        if (reply.status() == 200 && !reply.isSourceTable()) {
            refusals = 0;
            return reply.body();
        }
        try {
            throw failure(reply, hasWorked);
        } finally {
            reply.body().close();
        }
    }

    /** The caster's own words are never shown, since they might repeat the request. */
    private IOException failure(Reply reply, boolean hasWorked) throws IOException {
        int status = reply.status();
        if (status == 401 || status == 403) {
            String cause = address.credentials().isEmpty()
                    ? "the caster wants a user name and a password, as in " + address.scheme()
                            + "://USER:PASSWORD at its host"
                    : "the caster refuses the user name or the password";
            return hasWorked && ++refusals < MOST_REFUSALS
                    ? new IOException(cause)
                    : new InputException(address + ": " + cause);
        } else if ((status == 404 || reply.isSourceTable()) && !hasWorked) {
            List<String> mounts = reply.isSourceTable() ? reply.mounts() : sourceTable();
            return mounts.contains(address.mount())
                    ? new IOException("the mount point is down")
                    : new InputException(address + ": " + offer(mounts));
        } else if (status >= 300 && status < 500 && status != 408 && status != 409 && status != 429 && !hasWorked) {
            return new InputException(address + ": the caster answers with HTTP status " + status);
        }
        return new IOException(
                status == Reply.UNKNOWN ? "no caster answers" : "the caster gives no stream (status " + status + ")");
    }

    private List<String> sourceTable() throws IOException {
        Reply reply = ask("", modern);
        try {
            return reply.mounts();
        } finally {
            reply.body().close();
        }
    }

    private String offer(List<String> mounts) {
        String start = address.mount().substring(0, Math.min(3, address.mount().length()));
        List<String> shown = mounts.stream()
                .filter(mount -> address.password().isEmpty() || !mount.contains(address.password()))
                .sorted(Comparator.comparing(mount -> !mount.regionMatches(true, 0, start, 0, start.length())))
                .limit(MOST_LISTED)
                .toList();
        return (address.mount().isEmpty() ? "name a mount point" : "there is no such mount point") + "; the caster has "
                + (shown.isEmpty() ? "none that it lists" : String.join(", ", shown))
                + (mounts.size() > shown.size() ? " and " + (mounts.size() - shown.size()) + " more" : "");
    }

    private Reply ask(String mount, boolean version2) throws IOException {
        Socket socket = Sockets.connect(address);
        try {
            OutputStream out = socket.getOutputStream();
            out.write(request(mount, version2).getBytes(StandardCharsets.US_ASCII));
            ggaDue = System.nanoTime() + TICK * 1_000_000L; // a refusal comes sooner, and must not be lost to a reset
            Watched.Chore chore = mount.isEmpty() || ggaPeriod == 0 ? () -> {} : () -> sendGga(out);
            return Reply.read(new BufferedInputStream(new Watched(socket.getInputStream(), socket, silence, chore)));
        } catch (EOFException | SocketException hungUp) {
            socket.close();
            return new Reply(Reply.UNKNOWN, false, InputStream.nullInputStream());
        } catch (IOException failure) {
            socket.close();
            throw failure instanceof ProtocolException
                    ? new InputException(address + ": " + failure.getMessage(), failure)
                    : failure;
        }
    }

    private String request(String mount, boolean version2) {
        String secret = Base64.getEncoder().encodeToString(address.credentials().getBytes(StandardCharsets.UTF_8));
        return "GET /" + mount + (version2 ? " HTTP/1.1" : " HTTP/1.0")
                + "\r\nHost: " + address.place() + ":" + address.port()
                + (version2 ? "\r\nNtrip-Version: Ntrip/2.0" : "")
                + "\r\nUser-Agent: NTRIP Phasefix/1.0"
                + (secret.isEmpty() ? "" : "\r\nAuthorization: Basic " + secret)
                + "\r\nConnection: close\r\n\r\n";
    }

    private void sendGga(OutputStream out) throws IOException {
        byte[] sentence = System.nanoTime() - ggaDue < 0 ? new byte[0] : gga.get();
        if (sentence.length > 0) {
            ggaDue = System.nanoTime() + ggaPeriod;
            try {
                out.write(sentence);
            } catch (SocketException closed) {
                ggaDue += ggaPeriod; // what the caster sent before it closed is still to be read
            }
        }
    }
}
