package org.phasefix.job.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.input.Mark;

/** What is learnt of the rover as its epochs are read, for those who later get their solutions. */
final class RoverNotes {
    /** The marks that nobody has taken yet. */
    final List<Mark> marks = new ArrayList<>();

    private final NavigableMap<Long, Double> heights = new TreeMap<>();

    /** Returns the same epochs, and notes each change of the antenna height that the engine is given. */
    EpochSource watch(EpochSource placed) {
        return new ForwardingEpochs(placed) {
            private long last;

            @Override
            public boolean read(ObservationEpoch epoch) throws IOException {
                boolean more = source.read(epoch);
                if (more
                        && (heights.isEmpty()
                                || heights.lastEntry().getValue()
                                        != epoch.placement().up())) {
                    heights.put(
                            last + (epoch.time() - last) / 2, epoch.placement().up());
                }
                last = epoch.time();
                return more;
            }
        };
    }

    double appliedHeight(long time) {
        Map.Entry<Long, Double> height = heights.floorEntry(time);
        return height == null ? 0 : height.getValue();
    }
}
