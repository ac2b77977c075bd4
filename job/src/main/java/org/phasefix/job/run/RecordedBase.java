package org.phasefix.job.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.rtk.RtkEngine;

/** Reads on until the base has reached the rover, which for a slower base is its next epoch, or has no more. */
public final class RecordedBase implements BaseFeed {
    /** A base this far ahead has a gap, or wrong dates. So many further epochs are read, to see if it comes back. */
    private static final long FAR = 60 * GpsTime.SECOND;

    private static final int LOOKAHEAD = 16;

    private final EpochSource source;
    private final int direction;
    private final Span span;

    /** The epochs that are read and not yet given. */
    private final Deque<ObservationEpoch> waiting = new ArrayDeque<>(2 * LOOKAHEAD);

    private final Deque<ObservationEpoch> spare = new ArrayDeque<>(2 * LOOKAHEAD);
    private final Vector3 marker = new Vector3();
    private Placement placement = Placement.UNSTATED;
    private boolean started;
    private long time;

    public RecordedBase(EpochSource source, boolean backward, Span span) {
        this.source = source;
        direction = backward ? -1 : 1;
        this.span = span;
        spare.add(new ObservationEpoch());
    }

    @Override
    public void supply(RtkEngine engine, long roverTime) throws IOException {
        while (!started
                || direction * (roverTime - time) > SAME_EPOCH
                || (direction * (time - roverTime) > FAR && comesBack())) {
            ObservationEpoch epoch = waiting.isEmpty() ? readOne() : waiting.getFirst();
            if (epoch == null || movesEarly(epoch, roverTime)) {
                return;
            }
            started = true;
            time = epoch.time();
            placement = epoch.placement();
            span.include(time);
            BaseFeed.add(engine, epoch, marker);
            spare.addLast(waiting.removeFirst());
        }
    }

    /** An epoch that would move the base waits for the rover. */
    private boolean movesEarly(ObservationEpoch epoch, long roverTime) {
        return started
                && direction * (epoch.time() - roverTime) > SAME_EPOCH
                && direction * (epoch.time() - time) > 0
                && !epoch.placement().equals(placement);
    }

    /** If it does, the epochs before that are passed over. */
    private boolean comesBack() throws IOException {
        for (ObservationEpoch epoch; waiting.size() < LOOKAHEAD && (epoch = readOne()) != null; ) {
            if (direction * (epoch.time() - time) < 0) {
                while (waiting.size() > 1) {
                    spare.addLast(waiting.removeFirst());
                }
                return true;
            }
        }
        return false;
    }

    private @Nullable ObservationEpoch readOne() throws IOException {
        if (spare.isEmpty()) {
            spare.addLast(new ObservationEpoch());
        }
        if (!source.read(spare.getLast())) {
            return null;
        }
        waiting.addLast(spare.removeLast());
        return waiting.getLast();
    }
}
