package org.phasefix.job.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.StationInfo;

/** Epochs held in memory, so that they can be read backward and more than once. */
final class StoredEpochs implements EpochSource {
    private final Iterator<ObservationEpoch> remaining;
    private final StationInfo station = new StationInfo();

    StoredEpochs(List<ObservationEpoch> epochs, boolean backward) {
        remaining = (backward ? epochs.reversed() : epochs).iterator();
    }

    static List<ObservationEpoch> readAll(EpochSource source) throws IOException {
        List<ObservationEpoch> epochs = new ArrayList<>();
        ObservationEpoch epoch = new ObservationEpoch();
        while (source.read(epoch)) {
            epochs.add(epoch.copy());
        }
        return epochs;
    }

    @Override
    public boolean read(ObservationEpoch epoch) {
        boolean more = remaining.hasNext();
        if (more) {
            epoch.copyFrom(remaining.next());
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
