package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.phasefix.cli.Main;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.job.live.SolutionServer;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Peer;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Spoiler;
import org.phasefix.verification.support.Streams;

/** Live runs with other programs at the far end, all on loopback. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveTest {
    private final List<Process> started = new ArrayList<>();

    @TempDir
    private Path folder;

    /** Waits, so that the targets of socat's links do not vanish while the folder is being deleted. */
    @AfterEach
    void stopPrograms() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    private Process start(Object... command) throws IOException {
        started.add(new ProcessBuilder(Run.words(command))
                .redirectError(folder.resolve("err" + started.size()).toFile())
                .start());
        return started.getLast();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(20);
        }
    }

    /** Str2str's own servers cannot be held to loopback, so it is the client. */
    @Test
    void shouldServeStr2strAndGpsdsDecoder() throws IOException, InterruptedException {
        int port = Peer.freePort();
        Path received = folder.resolve("received.nmea");
        try (Peer rover = new Peer((peer, connection, socket) -> {
            start(
                    Needs.program("str2str"),
                    "-in",
                    "tcpcli://127.0.0.1:" + port,
                    "-r",
                    100,
                    "-out",
                    "file://" + received);
            Thread.sleep(2500);
            for (int i = 0; i < Sample.EPOCHS; i++) {
                socket.getOutputStream().write(Streams.rover(i));
                Thread.sleep(50);
            }
            Peer.linger(socket);
        })) {
            Run run = Run.phasefix(
                    "solve",
                    "--nmea",
                    "-o",
                    "tcpsvr://:" + port,
                    "-o",
                    folder.resolve("all.nmea"),
                    Streams.UNTIL_THE_END,
                    "tcpcli://" + rover.place(),
                    Sample.FILES.base(),
                    Sample.FILES.navigation());
            assertThat(run.output()).isEmpty();
        }
        await(() -> Sample.text(received).contains("GGA,030020.00"));
        assertThat(Sample.text(folder.resolve("all.nmea"))).hasLineCount(78).endsWith(Sample.text(received));
        String decoded = Run.program("bash", "-c", Needs.program("gpsdecode") + " <\"$0\"", received)
                .output();
        LocalFrame truth = new LocalFrame().moveTo(Sample.truth(38));
        Matcher last = Pattern.compile("\"status\":3,.*03:00:20.000Z.*\"lat\":([\\d.]+),\"lon\":([\\d.]+)")
                .matcher(decoded);
        assertThat(last.find()).as(decoded).isTrue();
        assertThat(Double.parseDouble(last.group(1))).isCloseTo(Math.toDegrees(truth.latitude()), within(5e-7));
        assertThat(Double.parseDouble(last.group(2))).isCloseTo(Math.toDegrees(truth.longitude()), within(5e-7));
    }

    /** Str2str writes the base to one end of a pair of pseudo-terminals. */
    @Test
    void shouldReadASerialPort() throws IOException, InterruptedException {
        Path ours = folder.resolve("pci-0000:00:14.0-usb-0:2:1.0");
        Path theirs = folder.resolve("theirs");
        start(
                Needs.program("socat"),
                "pty,raw,echo=0,link=" + ours.toString().replace(":", "\\:"),
                "pty,raw,echo=0,link=" + theirs);
        await(() -> Files.exists(ours) && Files.exists(theirs));
        String port = Path.of("/dev").relativize(theirs.toRealPath()).toString();
        try (Peer source = new Peer((peer, connection, socket) -> {
            Thread.sleep(3000);
            for (int i = 0; i < Sample.EPOCHS; i++) {
                socket.getOutputStream().write(Streams.base(i));
                Thread.sleep(30);
            }
            Peer.linger(socket);
        })) {
            start(
                    Needs.program("str2str"),
                    "-in",
                    "tcpcli://" + source.place(),
                    "-out",
                    "serial://" + port + ":115200");
            Run run = Run.phasefix(
                    "solve",
                    "-e",
                    Sample.FILES.rover(),
                    "serial://" + ours + ":115200:8:n:1:off",
                    Sample.FILES.navigation());
            Streams.assertRight(run.output(), 35);
        }
        Run.phasefix(
                        "solve",
                        Sample.FILES.rover(),
                        "serial://" + folder.resolve("none") + ":9600",
                        Sample.FILES.navigation())
                .assertRefused(3, "no such port");
    }

    /** Standard input stays open and silent, so only the signal can end the run. */
    @Test
    void shouldLeaveWholeFilesAndTheSummaryAtASignal() throws IOException, InterruptedException {
        Path track = folder.resolve("track.geojson");
        Process run = start(Run.javaCommand(
                List.of("-Dphasefix.terminal=true"),
                Main.class,
                "solve",
                "-o",
                track,
                "--report",
                folder.resolve("page.html"),
                "-",
                Sample.FILES.base(),
                Sample.FILES.navigation()));
        run.getOutputStream().write(Streams.all(Streams::rover));
        run.getOutputStream().flush();
        await(() -> Files.exists(track) && Sample.text(track).contains("03:00:39"));
        run.toHandle().destroy();
        assertThat(run.waitFor(8, TimeUnit.SECONDS)).isTrue();
        assertThat(Sample.text(track)).endsWith("]}\n");
        assertThat(Sample.text(folder.resolve("page.html"))).endsWith("</html>\n");
        assertThat(Sample.text(folder.resolve("err0")))
                .contains("40 epochs: 40 fixed")
                .containsPattern("FIXED  \\d+ satellites  age 0.0 s");
    }

    @Test
    void shouldDropAClientThatDoesNotReadAndServeTheOthers() throws IOException {
        int port = Peer.freePort();
        List<String> warnings = new ArrayList<>();
        byte[] line = new byte[10_000];
        try (SolutionServer server = new SolutionServer("tcpsvr://:" + port, warnings::add);
                Socket idle = new Socket(InetAddress.getLoopbackAddress(), port);
                Socket eager = new Socket(InetAddress.getLoopbackAddress(), port)) {
            for (int i = 0; i < 3000; i++) {
                Arrays.fill(line, (byte) i);
                server.write(line);
                server.flush();
                assertThat(Arrays.equals(eager.getInputStream().readNBytes(line.length), line))
                        .isTrue();
            }
            assertThat(idle.getInputStream().readAllBytes().length).isLessThan(3000 * line.length);
        }
        assertThat(warnings).containsExactly("a client that does not read its solutions is dropped");
    }

    /**
     * Both receivers are live, send their orbits as they go, and commit each fault again and again. The property
     * phasefix.epochs makes the run longer.
     */
    @Test
    @Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void shouldKeepItsMemoryFlat() throws IOException {
        int epochs = Integer.getInteger("phasefix.epochs", 20_000);
        Scenario scenario = Sample.scenario(drive -> {
            drive.epochs = epochs + 1;
            drive.systems = EnumSet.of(Constellation.GPS);
            drive.base = (seconds, local) -> local.set(seconds % 2000 > 1960 ? 0.7 : 0, 0, 0);
        });
        List<Long> used = new ArrayList<>();
        try (Peer rover = new Peer(endless(scenario, true));
                Peer base = new Peer(endless(scenario, false))) {
            int[] count = {0};
            Summary summary = Job.of("tcpcli://" + rover.place(), "tcpcli://" + base.place())
                    .withOption("misc-timeout", "0")
                    .withSpan(0, scenario.time(epochs - 1))
                    .run(
                            solution -> {
                                if (++count[0] % (epochs / 6) == 0) {
                                    used.add(liveBytes());
                                }
                            },
                            warning -> {});
            assertThat(summary.count(Quality.FIXED)).isGreaterThan(epochs * 9 / 10);
            assertThat(summary.count(Obstacle.BASE_MOVED)).isGreaterThan(epochs / 100);
            Account rovers = summary.ledger().getFirst();
            assertThat(rovers.dropped("MISDATED")).isGreaterThan(epochs / 1000);
            assertThat(rovers.dropped("EMPTY")).isGreaterThan(epochs / 1000);
        }
        assertThat(used.getFirst()).isPositive();
        assertThat(used.getLast() - used.getFirst())
                .as("bytes in use: %s", used)
                .isLessThan(1 << 20);
    }

    /**
     * As the collector left the heap. By the time that the free memory could be read, other threads have taken some.
     */
    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    private static Peer.Script endless(Scenario scenario, boolean isRover) {
        return (peer, connection, socket) -> {
            Simulator simulator = new Simulator(scenario);
            ObservationEpoch epoch = new ObservationEpoch();
            for (int i = 0; i < scenario.epochs; i++) {
                (isRover ? simulator.rover() : simulator.base()).observe(i, epoch);
                for (int row = 0; i % 30 == 0 && row < epoch.size(); row++) {
                    KeplerEphemeris orbit =
                            (KeplerEphemeris) simulator.navigation().select(epoch.satellite(row), epoch.time());
                    socket.getOutputStream().write(RtcmStream.ephemeris(orbit, GpsTime.week(orbit.referenceTime()), 0));
                    socket.getOutputStream().write(RtcmStream.station(1, scenario.origin, 0));
                }
                int turn = (i + (isRover ? 0 : 200)) % 500;
                byte[] message = UbxWriter.rawx(
                        turn == 50 || turn == 51 ? Spoiler.redated(epoch, 18_000) : epoch, simulator.navigation());
                message[40] ^= (byte) (turn == 100 ? 1 : 0);
                for (int copy = turn == 150 ? -1 : turn > 160 && turn < 165 ? 1 : 0; copy < 1; copy++) {
                    socket.getOutputStream().write(message);
                }
            }
            Peer.linger(socket);
        };
    }
}
