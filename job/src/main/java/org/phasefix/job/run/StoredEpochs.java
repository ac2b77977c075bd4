package org.phasefix.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.StationInfo;

/** Epochs held in a list, so that they can be read backward and more than once. */
final class StoredEpochs implements EpochSource {
    private final Iterator<ObservationEpoch> remaining;
    private final StationInfo station = new StationInfo();

    StoredEpochs(List<ObservationEpoch> epochs, boolean backward) {
        remaining = (backward ? epochs.reversed() : epochs).iterator();
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean more = remaining.hasNext();
        try {
            if (more) {
                epoch.copyFrom(remaining.next());
            }
        } catch (UncheckedIOException lost) {
            throw Objects.requireNonNull(lost.getCause());
        }
        return more;
    }

    @Override
    public StationInfo station() {
        return station;
    }

    @Override
    public String place() {
        return "memory";
    }

    @Override
    public void close() {}
}
