package org.phasefix.io.product;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.rtk.internal.Codec;

/** Finds a station in RTKLIB's list: latitude and longitude in degrees, height in metres and a name, on each line. */
public final class StationListReader {
    private StationListReader() {}

    /** Returns the ECEF position of the first station whose name starts the marker's, in either case of letters. */
    public static Optional<Vector3> find(LineSource lines, String marker) throws IOException {
        Line line = lines.line();
        while (lines.advancePastBlanks()) {
            List<String> words = line.words(0, line.length());
            boolean isStation = line.at(0) != '%' && line.at(0) != '#' && words.size() >= 4;
            if (isStation
                    && marker.regionMatches(
                            true, 0, words.get(3), 0, words.get(3).length())) {
                try {
                    return Optional.of(LocalFrame.toEcef(
                            Math.toRadians(Codec.readNumber(words.get(0), -90, 90)),
                            Math.toRadians(Codec.readNumber(words.get(1), -180, 360)),
                            Codec.readNumber(words.get(2), -1e4, 1e5)));
                } catch (IllegalArgumentException bad) {
                    throw lines.refusal(String.valueOf(bad.getMessage()));
                }
            }
        }
        return Optional.empty();
    }
}
