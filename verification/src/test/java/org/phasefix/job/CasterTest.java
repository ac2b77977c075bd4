package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Function;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.cli.Main;
import org.phasefix.verification.support.Peer;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** Runs against casters on loopback, good and bad. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CasterTest {
    private static final String PASSWORD = "s3cr:et/@x";
    private static final String TABLE = "STR;ALPHA;a;RTCM 3\r\nSTR;MOUNTAIN;b;RTCM 3\r\nENDSOURCETABLE\r\n";

    @TempDir
    private Path folder;

    private static String url(Peer caster) {
        return "ntrip://me:" + PASSWORD + "@" + caster.place() + "/MOUNT";
    }

    private static Run solveRoverFile(Object... arguments) {
        return Run.phasefix("solve", "-e", Sample.FILES.rover(), List.of(arguments), Sample.FILES.navigation());
    }

    private static Peer replying(String reply) throws IOException {
        return new Peer((peer, connection, socket) -> {
            boolean table = peer.readUpTo(socket, "\r\n\r\n").startsWith("GET / ");
            Peer.say(socket, table ? "HTTP/1.1 200 OK\r\nContent-Type: gnss/sourcetable\r\n\r\n" + TABLE : reply);
        });
    }

    /**
     * The rover sends ten epochs a second. The caster keeps step with it once it has a GGA, and hangs up at the 15th.
     */
    @Test
    void shouldFollowAVirtualBaseThroughAHangUp() throws IOException {
        BlockingQueue<Integer> clock = new ArrayBlockingQueue<>(Sample.EPOCHS);
        Peer.Script receiver = (peer, connection, socket) -> {
            for (int i = 0; i < Sample.EPOCHS; i++) {
                clock.add(i);
                socket.getOutputStream().write(Streams.rover(i));
                Thread.sleep(i == 0 ? 3000 : 100);
            }
            Peer.linger(socket);
        };
        Peer.Script virtual = (peer, connection, socket) -> {
            peer.readUpTo(socket, "\r\n\r\n");
            Peer.say(socket, "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nContent-Type: gnss/data\r\n\r\n");
            peer.readUpTo(socket, "\r\n");
            clock.clear();
            for (int i = clock.take(); connection > 0 || i < 15; i = clock.take()) {
                byte[] bytes = Streams.base(i);
                for (int at = 0; at < bytes.length; at += 333) {
                    int size = Math.min(333, bytes.length - at);
                    Peer.say(
                            socket,
                            Integer.toHexString(size) + ";x=1\r\n"
                                    + new String(bytes, at, size, StandardCharsets.ISO_8859_1) + "\r\n");
                }
            }
        };
        try (Peer rover = new Peer(receiver);
                Peer caster = new Peer(virtual)) {
            Path page = folder.resolve("page.html");
            Run run = Run.phasefix(
                    "solve",
                    "-e",
                    Streams.UNTIL_THE_END,
                    "--report",
                    page,
                    "--set",
                    "out-outopt=on",
                    "tcpcli://" + rover.place(),
                    url(caster),
                    Sample.FILES.navigation());
            Streams.assertRight(run.output(), 32);
            assertThat(run.err()).containsOnlyOnce("hung up; trying again").doesNotContain("damaged");
            assertThat(run.out() + run.err() + Sample.text(page))
                    .contains(caster.place() + "/MOUNT")
                    .doesNotContain("s3cr");
            String secret = Base64.getEncoder().encodeToString(("me:" + PASSWORD).getBytes(StandardCharsets.UTF_8));
            assertThat(caster.requests.getFirst())
                    .startsWith("GET /MOUNT HTTP/1.1\r\n")
                    .contains("Ntrip/2.0", "Basic " + secret + "\r\n");
            assertThat(caster.requests.get(1)).matches("\\$GNGGA,025942.00,3500.48\\d+,N,13700.78\\d+,E,1,.*\\*..\r\n");
        }
    }

    /** As str2str's caster does, this one hangs up on anything but NTRIP 1. */
    @Test
    void shouldFallBackOnVersion1() throws IOException {
        try (Peer caster = new Peer((peer, connection, socket) -> {
            if (peer.readUpTo(socket, "\r\n\r\n").startsWith("GET /MOUNT HTTP/1.0\r\n")) {
                Peer.say(socket, "ICY 200 OK\r\n");
                peer.readUpTo(socket, "GGA");
                socket.getOutputStream().write(Streams.all(Streams::base));
                Peer.linger(socket);
            }
        })) {
            Run run = solveRoverFile(url(caster));
            Streams.assertRight(run.output(), Sample.EPOCHS);
            assertThat(run.err()).doesNotContain("warning");
        }
    }

    @Test
    void shouldReconnectAfterSilence() throws IOException {
        try (Peer base = new Peer((peer, connection, socket) -> {
            for (int i = 20 * connection; i < 20 * connection + 20; i++) {
                socket.getOutputStream().write(Streams.base(i));
            }
            Peer.linger(socket);
        })) {
            Run run = solveRoverFile("tcpcli://" + base.place(), "--set", "misc-timeout=1000");
            Streams.assertRight(run.output(), Sample.EPOCHS);
            assertThat(run.err()).contains("nothing came for 1.0 s; trying again");
        }
    }

    @Test
    void shouldGiveTheRoversOwnPointsWhileTheBaseIsDead() throws IOException {
        try (Peer rover = new Peer((peer, connection, socket) -> {
                    socket.getOutputStream().write(Streams.all(Streams::rover));
                    Peer.linger(socket);
                });
                Peer base = new Peer((peer, connection, socket) -> Peer.linger(socket))) {
            Run run = Run.phasefix(
                    "solve",
                    "--set",
                    "out-outsingle=on",
                    Streams.UNTIL_THE_END,
                    "tcpcli://" + rover.place(),
                    url(base),
                    Sample.FILES.navigation());
            assertThat(Position.parse(run.output())).hasSize(39).allMatch(position -> position.quality() == 5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP/1.1 401 s3cr:et/@x is wrong||, refuses the user name or the password, 1",
        "ERROR - Bad Password|, refuses the user name or the password, 1",
        "HTTP/1.1 404 Not Found||, 'no such mount point; the caster has MOUNTAIN, ALPHA', 2",
        "SOURCETABLE 200 OK|Server: x||STR;ALPHA;a|ENDSOURCETABLE|, no such mount point; the caster has ALPHA, 1",
        "HTTP/1.1 302 Found|Location: x||, status 302, 1"
    })
    void shouldGiveUpAndSayWhy(String reply, String cause, int requests) throws IOException {
        try (Peer caster = replying(reply.replace("|", "\r\n"))) {
            Run run = solveRoverFile(url(caster));
            run.assertRefused(3, cause);
            assertThat(run.err()).doesNotContain("s3cr");
            assertThat(caster.requests)
                    .filteredOn(request -> request.startsWith("GET"))
                    .hasSize(requests);
        }
    }

    @Test
    void shouldBoundAReply() throws IOException {
        try (Peer caster = replying("HTTP/1.1 200 OK\r\n" + "X: y\r\n".repeat(200))) {
            solveRoverFile(url(caster)).assertRefused(3, "limit of 100 headers");
        }
        try (Peer caster = replying("x".repeat(5000))) {
            solveRoverFile(url(caster)).assertRefused(3, "limit of 4096 bytes");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ntrip://me:s3cr@127.0.0.1/A\r\nX: y",
                "ntrip://me:s3cr@127.0.0.1/A B",
                "ntrp://me:s3cr@127.0.0.1/A",
                "ntrip:/me:s3cr@127.0.0.1/A",
                "ntrip://me:s3cr/A",
                "tcpcli://127.0.0.1",
                "--bse=ntrip://me:s3cr@127.0.0.1/A",
                "serial://x:fast"
            })
    void shouldRefuseABadAddressWithoutShowingItsPassword(String address) {
        Run run = solveRoverFile(address);
        run.assertRefused(2, "phasefix: ");
        assertThat(run.err() + Run.phasefix("inspect", "--json", address)).doesNotContain("s3cr");
    }

    /** The caster waits for a GGA, and then sends its data with no empty line before them. */
    @ParameterizedTest
    @CsvSource({
        "inpstr2-nmeareq=latlon inpstr2-nmealat=-33.5 inpstr2-nmealon=289.25, '3330.00000,S,07045.00000,W'",
        "ant1-postype=llh ant1-pos1=35.01 ant1-pos2=7.1, '3500.60000,N,00706.00000,E'"
    })
    void shouldGiveAFixedPositionToACasterWithoutHeaders(String options, String place) throws IOException {
        try (Peer caster = new Peer((peer, connection, socket) -> {
            peer.readUpTo(socket, "\r\n\r\n");
            Peer.say(socket, "HTTP/1.1 200 OK\r\n");
            peer.readUpTo(socket, "\r\n");
            socket.getOutputStream().write(Streams.all(Streams::base));
            Peer.linger(socket);
        })) {
            Run run = solveRoverFile(url(caster), "-k", Sample.save("gga.conf", options.replace(' ', '\n')));

            Streams.assertRight(run.output(), 38);
            String gga = caster.requests.get(1);
            assertThat(gga).matches("\\$GNGGA,\\d{6}.00," + place + ",1,.*\\*..\r\n");
            assertThat(gga.substring(1, gga.length() - 5).chars().reduce(0, (sum, c) -> sum ^ c))
                    .isEqualTo(Integer.parseInt(gga.strip().substring(gga.length() - 4), 16));
        }
    }

    /** The password comes from the environment here. The certificate is for one name only. */
    @Test
    void shouldUseTlsAndCheckTheCertificate() throws IOException, GeneralSecurityException {
        Path store = folder.resolve("caster.p12");
        Run.program(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=caster",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        "changeit")
                .output();
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(store.toFile(), "changeit".toCharArray()), "changeit".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        ServerSocket server =
                context.getServerSocketFactory().createServerSocket(0, 5, InetAddress.getLoopbackAddress());
        try (Peer caster = new Peer(server, (peer, connection, socket) -> {
            boolean known = peer.readUpTo(socket, "\r\n\r\n").contains("Basic bWU6cHc=");
            Peer.say(socket, known ? "ICY 200 OK\r\n" : "HTTP/1.0 401 No\r\n\r\n");
            socket.getOutputStream().write(Streams.all(Streams::base));
            Peer.linger(socket);
        })) {
            solveRoverFile("ntrips://me:pw@" + caster.place() + "/M").assertRefused(3, "certificate is not accepted");
            Function<String, Run> trusting = host -> {
                ProcessBuilder builder = new ProcessBuilder(Run.javaCommand(
                        List.of("-Djavax.net.ssl.trustStore=" + store, "-Djavax.net.ssl.trustStorePassword=changeit"),
                        Main.class,
                        "solve",
                        "-e",
                        Sample.FILES.rover(),
                        "ntrips://me@" + host + ":" + server.getLocalPort() + "/M",
                        Sample.FILES.navigation()));
                builder.environment().put("PHASEFIX_NTRIP_PASSWORD", "pw");
                return Run.of(builder);
            };
            Streams.assertRight(trusting.apply("127.0.0.1").output(), Sample.EPOCHS);
            assertThat(trusting.apply("localhost").err()).contains("certificate is not accepted");
        }
    }
}
