package org.phasefix.job.run;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.job.input.Engines;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;

/**
 * Doubts a live rover's first date, and any that leaps, until an epoch gives a position at it. A recorded base cannot
 * be wound back, so it must not be read on to a wrong date.
 */
final class Leaps extends ForwardingEpochs {
    private static final long LEAP = 60 * GpsTime.SECOND;

    private final RtkOptions options;
    private final Navigation navigation;
    private @Nullable RtkEngine points;
    private long believed;
    private boolean doubtful;

    Leaps(EpochSource source, RtkOptions options, Navigation navigation) {
        super(source);
        this.options = options;
        this.navigation = navigation;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean more = source.read(epoch);
        doubtful = more && epoch.time() - believed > LEAP && !hasPoint(epoch);
        believed = doubtful ? believed : epoch.time();
        return more;
    }

    /** Speaks of the last epoch. */
    boolean isDoubtful() {
        return doubtful;
    }

    private boolean hasPoint(ObservationEpoch epoch) throws IOException {
        points = points == null ? Engines.single(options, navigation) : points;
        points.reset();
        return points.process(epoch).quality() != Quality.NONE;
    }
}
