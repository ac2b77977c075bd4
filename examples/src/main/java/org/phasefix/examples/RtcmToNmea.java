package org.phasefix.examples;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.NmeaEncoder;
import org.phasefix.io.RtcmDecoder;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;

/** RTCM 3 bytes in, NMEA out. The arguments are the rover's log and the base's. */
public final class RtcmToNmea {
    private RtcmToNmea() {}

    public static void main(String[] files) throws IOException {
        Navigation navigation = new Navigation();
        RtkEngine engine = new RtkEngine(RtkOptions.defaults(), navigation);
        NmeaEncoder nmea = new NmeaEncoder();
        RtcmDecoder rover = new RtcmDecoder(navigation, epoch -> {
            try {
                nmea.writeGga(engine.process(epoch), System.out);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        RtcmDecoder base = new RtcmDecoder(navigation, new RtcmDecoder.Listener() {
            @Override
            public void epoch(ObservationEpoch epoch) {
                engine.addBase(epoch);
            }

            @Override
            public void station(Vector3 antennaPosition, double antennaHeight) {
                engine.setBasePosition(antennaPosition);
            }
        });

        // A receiver feeds bytes as they arrive. Logs have to take turns: the one that is behind goes next.
        try (InputStream roverLog = Files.newInputStream(Path.of(files[0]));
                InputStream baseLog = Files.newInputStream(Path.of(files[1]))) {
            byte[] bytes = new byte[64];
            for (int count; (count = roverLog.read(bytes)) > 0; ) {
                rover.feed(bytes, 0, count);
                if (base.time().isEmpty()) {
                    rover.time().ifPresent(base::setApproximateTime);
                }
                while (base.time().orElse(0) <= rover.time().orElse(-1) && (count = baseLog.read(bytes)) > 0) {
                    base.feed(bytes, 0, count);
                }
            }
        }
        rover.finish();
    }
}
