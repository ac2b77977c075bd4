package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.rtk.Solution;

/** Writes solutions in one format. */
public interface SolutionWriter {
    /** Writes a solution that has a position, and before the first of them any header. */
    void write(Solution solution) throws IOException;

    /** Writes what must follow the last solution. */
    default void finish() throws IOException {}

    /** Returns the writer of the format that the settings ask for. */
    static SolutionWriter of(Settings settings, PosWriter.Origin origin, OutputStream out) {
        return switch (settings.get(JobOption.FORMAT)) {
            case LLH, XYZ, ENU -> new PosWriter(settings, origin, out);
            case NMEA -> new NmeaWriter(settings, origin.heights(), out);
            case CSV -> new CsvWriter(settings, origin.heights(), out);
            case GEOJSON -> new GeoJsonWriter(settings, origin.heights(), out);
        };
    }
}
