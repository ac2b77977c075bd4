package org.phasefix.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;

/**
 * Tells whether a file's signal strengths are in dB-Hz, which RINEX 2 does not promise and converters do not check.
 * Others would wreck the weights, and are taken out.
 */
final class StrengthUnits extends ForwardingEpochs {
    /** No receiver holds the phase of most satellites below the first, and none is given more than the second. */
    private static final double WEAKEST = 22;

    private static final double STRONGEST = 62;
    private static final int LEAST_SATELLITES = 4;
    private static final int JUDGED_EPOCHS = 30;

    private final ObservationEpoch scratch = new ObservationEpoch();
    private final Input input;
    private long unweighed;
    private double sum;
    private int epochs;

    StrengthUnits(EpochSource source, Input input) {
        super(source);
        this.input = input;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        if (!source.read(epoch)) {
            return false;
        }
        if (epochs < JUDGED_EPOCHS) {
            judge(epoch);
        }
        if (epochs == 0 || (sum >= WEAKEST * epochs && sum <= STRONGEST * epochs)) {
            return true;
        }
        input.count("its signal strengths are not in dB-Hz, so epochs are weighed without them", ++unweighed);
        scratch.copyFrom(epoch);
        epoch.reset(scratch.time());
        epoch.setPlacement(scratch.placement());
        for (int row = 0; row < scratch.size(); row++) {
            epoch.add(
                    scratch.satellite(row),
                    scratch.signal(row),
                    scratch.pseudorange(row),
                    scratch.phase(row),
                    scratch.doppler(row),
                    Double.NaN,
                    scratch.flags(row));
        }
        return true;
    }

    /** Goes by the median of each satellite's strongest signal with a phase. */
    private void judge(ObservationEpoch epoch) {
        Map<Satellite, Double> strongest = new HashMap<>();
        for (int row = 0; row < epoch.size(); row++) {
            if (!Double.isNaN(epoch.snr(row) + epoch.phase(row))) {
                strongest.merge(epoch.satellite(row), epoch.snr(row), Math::max);
            }
        }
        if (strongest.size() >= LEAST_SATELLITES) {
            List<Double> sorted = new ArrayList<>(strongest.values());
            Collections.sort(sorted);
            sum += sorted.get(sorted.size() / 2);
            epochs++;
        }
    }
}
