package org.phasefix.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.ReceiverDecoder;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.Job;
import org.phasefix.kernel.Backend;

/** The time from a rover's last byte, sent over loopback, to its solution's being flushed. */
final class LiveLatency {
    private static final int WARM_EPOCHS = 20_000;
    private static final int MEASURED_EPOCHS = 10_000;

    /** A live run is idle between its epochs, and has to be woken. In nanoseconds. */
    private static final long IDLE = 1_000_000;

    private final Histogram nanos = new Histogram(60 * GpsTime.SECOND, 3);
    private final Semaphore solved = new Semaphore(0);
    private volatile long sentAt;

    private LiveLatency() {}

    /** Takes the rover's log, and the other inputs of {@code solve}. */
    static void print(List<String> files, PrintStream out) throws IOException {
        if (files.size() < 2) {
            throw new IllegalArgumentException("--live needs the rover's log and the base's files");
        }
        List<byte[]> epochs = split(Path.of(files.getFirst()));
        LiveLatency latency = new LiveLatency();
        for (int count : List.of(WARM_EPOCHS, MEASURED_EPOCHS)) {
            latency.nanos.reset();
            while (latency.nanos.getTotalCount() < count) {
                latency.replay(epochs, files.subList(1, files.size()));
            }
        }
        Histogram nanos = latency.nanos;
        out.printf(
                Locale.ROOT,
                "us from last byte to solution, %d epochs: p50 %.0f, p90 %.0f, p99 %.0f, p99.9 %.0f, max %.0f%n",
                nanos.getTotalCount(),
                nanos.getValueAtPercentile(50) / 1e3,
                nanos.getValueAtPercentile(90) / 1e3,
                nanos.getValueAtPercentile(99) / 1e3,
                nanos.getValueAtPercentile(99.9) / 1e3,
                nanos.getMaxValue() / 1e3);
    }

    /** Cuts a log after the last byte of each epoch. */
    private static List<byte[]> split(Path log) throws IOException {
        List<byte[]> epochs = new ArrayList<>();
        ByteArrayOutputStream piece = new ByteArrayOutputStream();
        ReceiverDecoder decoder = new ReceiverDecoder(new Navigation(), epoch -> {
            epochs.add(piece.toByteArray());
            piece.reset();
        });
        try (Input input = Source.of(log).open(Warnings.IGNORED)) {
            byte[] bytes = input.stream().readAllBytes();
            for (int i = 0; i < bytes.length; i++) {
                piece.write(bytes[i]);
                decoder.feed(bytes, i, 1);
            }
        }
        if (epochs.size() < 2) {
            throw new InputException(log + ": this is no log of several epochs");
        }
        return epochs;
    }

    /**
     * The observer is called once the solution is flushed. The first epoch waits for the run to start, and is left out.
     */
    private void replay(List<byte[]> epochs, List<String> others) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread run = Thread.currentThread();
            Thread.ofPlatform().daemon().start(() -> send(server, epochs, run));
            int[] count = {0};
            Job.of(others.toArray(String[]::new))
                    .withRover("tcpcli://" + server.getInetAddress().getHostAddress() + ":" + server.getLocalPort())
                    .withBackend(Backend.preferred())
                    .run(
                            solution -> {
                                if (count[0]++ > 0) {
                                    nanos.recordValue(System.nanoTime() - sentAt);
                                }
                                solved.release();
                            },
                            warning -> {});
            Thread.interrupted();
        }
    }

    private void send(ServerSocket server, List<byte[]> epochs, Thread run) {
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            for (byte[] epoch : epochs) {
                LockSupport.parkNanos(IDLE);
                sentAt = System.nanoTime();
                socket.getOutputStream().write(epoch);
                if (!solved.tryAcquire(10, TimeUnit.SECONDS)) {
                    break;
                }
            }
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        } finally {
            run.interrupt();
        }
    }
}
