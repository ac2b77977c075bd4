package org.phasefix.job;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.job.run.Request;
import org.phasefix.job.run.Runner;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Solution;

/**
 * A whole run, as {@code phasefix solve} makes it. Immutable: each {@code with} method returns a changed copy.
 *
 * {@snippet :
 * Summary summary = Job.of("rover.obs", "base.obs", "broadcast.nav")
 *         .withOption("pos1-soltype", "combined")
 *         .run(solution -> System.out.println(solution.position()), System.err::println);
 * }
 */
public final class Job {
    private final Request request;

    private Job(Request request) {
        this.request = request;
    }

    /**
     * Takes the observations of the rover and then of the base, and any other files in any place. Formats and
     * compression are recognised by content. A name may hold wildcards, and {@code -} is standard input. A receiver may
     * be {@code tcpcli://host:port}, {@code ntrip://user:password@host:port/MOUNT}, {@code ntrips://...} or {@code
     * serial://port:baud}.
     */
    public static Job of(String... inputs) {
        Request request = new Request();
        request.inputs = List.of(inputs);
        return new Job(request);
    }

    /** Names the rover's inputs, where the order of the others would not tell. */
    public Job withRover(String... inputs) {
        return changed(copy -> copy.roverInputs = List.of(inputs));
    }

    /** Names the base's inputs. */
    public Job withBase(String... inputs) {
        return changed(copy -> copy.baseInputs = List.of(inputs));
    }

    /**
     * Sets any key of an option file. A key that has no effect gives a warning when the job runs.
     *
     * @throws IllegalArgumentException with the nearest valid spelling, for an unknown key or a bad value
     */
    public Job withOption(String key, String value) {
        return changed(copy -> copy.settings.set(key, value, copy.warnings::add));
    }

    /** Applies an option file of Phasefix or RTKLIB, which is read at once. */
    public Job withOptionFile(Path file) throws IOException {
        Request copy = request.copy();
        try (Input input = Source.of(file).open(copy.warnings::add)) {
            OptionFile.read(input, copy.settings);
        }
        return new Job(copy);
    }

    /** Sets the back end, in place of {@link Backend#adaptive}. */
    public Job withBackend(Backend backend) {
        return changed(copy -> copy.backend = backend);
    }

    /** Solves only the rover's epochs from one GPS time to another, in nanoseconds. */
    public Job withSpan(long start, long end) {
        return changed(copy -> copy.window = new Request.Window(start, end, copy.window.interval()));
    }

    /** Solves only at multiples of an interval, in nanoseconds; zero for every epoch. */
    public Job withInterval(long interval) {
        if (interval < 0) {
            throw new IllegalArgumentException("the interval is negative: " + interval);
        }
        return changed(copy -> copy.window = new Request.Window(copy.window.start(), copy.window.end(), interval));
    }

    /** Dates RTCM data by a GPS time within three days of their start. Otherwise the other inputs do. */
    public Job withApproximateTime(long time) {
        return changed(copy -> copy.approximateTime = OptionalLong.of(time));
    }

    /**
     * Also writes the solutions that the {@code out-} options admit, and beside them any status, events and points. An
     * existing file is replaced only if the run succeeds.
     */
    public Job withOutput(Path file) {
        return withDestination(file, null, request.destination.server());
    }

    /** Writes them to a stream instead, which is flushed and left open. */
    public Job withOutput(OutputStream stream) {
        return withDestination(null, stream, request.destination.server());
    }

    /**
     * Also serves them to the clients of {@code tcpsvr://:port}: on loopback, unless a host stands before the colon.
     */
    public Job withServer(String address) {
        return withDestination(request.destination.file(), request.destination.stream(), address);
    }

    /**
     * Makes the run. One with a live input lasts until that ends, or until the thread is interrupted: it then finishes
     * its files and returns, with the interrupt still set. Any other run fails when interrupted.
     *
     * @param solutions gets one for each rover epoch, whatever its quality, on the calling thread. It is valid only
     *     during the call; see {@link Solution#copy}
     * @throws InputException if an input cannot be read or used, or the output cannot be written
     * @throws JobException if the options cannot be followed, or no epoch has a solution
     */
    public Summary run(Consumer<Solution> solutions, JobListener listener) throws IOException {
        return new Summary(new Runner(request, listener).run(solutions));
    }

    private Job withDestination(@Nullable Path file, @Nullable OutputStream stream, String server) {
        return changed(copy -> copy.destination = new Request.Destination(file, stream, server));
    }

    private Job changed(Consumer<Request> change) {
        Request copy = request.copy();
        change.accept(copy);
        return new Job(copy);
    }
}
