package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.Geoid;
import org.phasefix.io.NmeaEncoder;
import org.phasefix.io.input.Thinning;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** Writes RMC and GGA for each solution, and HDT too for a moving base. */
final class NmeaWriter implements SolutionWriter {
    private final NmeaEncoder encoder;
    private final OutputStream out;
    private final boolean withHeading;
    private final long interval;

    NmeaWriter(Settings settings, Heights heights, OutputStream out) {
        Geoid geoid = heights.geoid();
        encoder = geoid == null ? new NmeaEncoder() : new NmeaEncoder(geoid);
        this.out = out;
        withHeading = settings.get(Option.MODE) == Mode.MOVING_BASE;
        interval = GpsTime.nanos(settings.get(JobOption.NMEA_INTERVAL));
    }

    @Override
    public void write(Solution solution) throws IOException {
        if (Thinning.isOnGrid(solution.time(), interval)) {
            encoder.writeRmc(solution, out);
            encoder.writeGga(solution, out);
            if (withHeading) {
                encoder.writeHdt(solution, out);
            }
        }
    }
}
