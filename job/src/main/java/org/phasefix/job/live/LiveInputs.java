package org.phasefix.job.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.JobException;
import org.phasefix.kernel.spi.Background;
import org.phasefix.rtk.Solution;

/** Opens a run's connections and pipes, tells casters where the rover is, and closes them all at the end. */
public final class LiveInputs implements Closeable {
    private static final List<String> SCHEMES = List.of("tcpcli", "ntrip", "ntrips", "serial");

    private final Settings settings;
    private final Warnings warnings;
    private final List<Pump> pumps = new ArrayList<>();
    private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
    private final Whereabouts whereabouts;
    private boolean hasCaster;

    public LiveInputs(Settings settings, Warnings warnings) {
        this.settings = settings;
        this.warnings = warnings;
        whereabouts = new Whereabouts(settings);
    }

    /** Returns what an argument names. A connection is made in the background, so nothing waits for it. */
    public List<Source> sources(String argument) throws IOException {
        if (!Address.isOne(argument)) {
            if (argument.matches("(?is)(ntrips?|tcpcli|serial):.*")) {
                Address.parse(argument, SCHEMES); // refuses it without showing its password
            }
            List<Source> sources = Source.named(argument);
            for (Source source : sources) {
                if (source.isLive()) {
                    requireThreads(source.name());
                    source.relayThrough(this::pump);
                }
            }
            return sources;
        }
        Address address = Address.parse(argument, SCHEMES);
        requireThreads(address.toString());
        InputStream stream =
                new Reconnecting(address.toString(), link(address), settings.get(JobOption.LONGEST_PAUSE), warnings);
        return List.of(Source.ofConnection(address.toString(), pump(stream), warnings));
    }

    /** Says whether a caster may be waiting for the rover's position. */
    public boolean wantsPosition() {
        return hasCaster && !whereabouts.isKnown();
    }

    public void follow(Solution solution) {
        if (hasCaster) {
            whereabouts.follow(solution);
        }
    }

    @Override
    public void close() {
        pumps.forEach(Pump::close);
    }

    private static void requireThreads(String input) throws JobException {
        if (!Background.isAllowed()) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS,
                    input + ": a live input is read on a thread of its own, which phasefix.threads=false forbids");
        }
    }

    private Link link(Address address) throws JobException {
        int silence = settings.get(JobOption.SILENCE);
        hasCaster |= address.scheme().startsWith("ntrip");
        return switch (address.scheme()) {
            case "tcpcli" -> Sockets.tcp(address, silence);
            case "serial" -> new SerialLink(address, silence);
            default -> new NtripLink(address, silence, settings.get(JobOption.GGA_PERIOD), whereabouts::gga);
        };
    }

    private InputStream pump(InputStream stream) {
        pumps.add(new Pump(stream, failure));
        return pumps.getLast();
    }
}
