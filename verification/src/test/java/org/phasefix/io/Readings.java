package org.phasefix.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;

/** What a reader makes of an observation file. */
record Readings(List<ObservationEpoch> epochs, List<String> warnings, Navigation navigation) {
    static Readings of(Path file) throws IOException {
        Readings result = new Readings(new ArrayList<>(), new ArrayList<>(), new Navigation());
        try (GnssFiles.Observations observations =
                GnssFiles.openObservations(file, result.navigation, result.warnings::add)) {
            ObservationEpoch epoch = new ObservationEpoch();
            while (observations.read(epoch)) {
                result.epochs.add(epoch.copy());
            }
        }
        return result;
    }

    /** Returns code, phase, Doppler, SNR and flags under the time, satellite and signal. */
    Map<String, double[]> values() {
        Map<String, double[]> values = new TreeMap<>();
        for (ObservationEpoch epoch : epochs) {
            for (int i = 0; i < epoch.size(); i++) {
                values.put(epoch.time() + " " + epoch.satellite(i) + " " + epoch.signal(i), new double[] {
                    epoch.pseudorange(i), epoch.phase(i), epoch.doppler(i), epoch.snr(i), epoch.flags(i)
                });
            }
        }
        return values;
    }

    List<String> lines() {
        return values().entrySet().stream()
                .map(entry -> entry.getKey() + Arrays.toString(entry.getValue()))
                .toList();
    }
}
