package org.phasefix.verification.support;

import java.util.ArrayList;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.ubx.UbxWriter;

/** Does to epochs what loggers and people do. */
public final class Spoiler {
    private Spoiler() {}

    public static ObservationEpoch redated(ObservationEpoch epoch, double seconds) {
        ObservationEpoch copy = new ObservationEpoch(epoch.size());
        copy.reset(epoch.time() + GpsTime.nanos(seconds));
        for (int row = 0; row < epoch.size(); row++) {
            copy.addRow(epoch, row, 0);
        }
        return copy;
    }

    public static List<ObservationEpoch> redated(List<ObservationEpoch> epochs, int from, int to, double seconds) {
        List<ObservationEpoch> all = new ArrayList<>(epochs);
        for (int i = from; i < to; i++) {
            all.set(i, redated(epochs.get(i), seconds));
        }
        return all;
    }

    /** Takes the start and the end of each piece. */
    public static List<ObservationEpoch> joined(List<ObservationEpoch> epochs, int... ends) {
        List<ObservationEpoch> all = new ArrayList<>();
        for (int i = 0; i < ends.length; i += 2) {
            all.addAll(epochs.subList(ends[i], ends[i + 1]));
        }
        return all;
    }

    public static byte[] ubx(List<ObservationEpoch> epochs, Navigation navigation) {
        return RtcmStream.join(
                epochs.stream().map(epoch -> UbxWriter.rawx(epoch, navigation)).toList());
    }
}
