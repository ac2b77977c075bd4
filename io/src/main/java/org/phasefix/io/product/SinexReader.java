package org.phasefix.io.product;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.rtk.internal.Codec;

/** Finds a station's coordinates in a SINEX file, version 2. */
public final class SinexReader {
    private static final double YEAR = 365.25 * 86_400;
    private static final List<String> TYPES = List.of("STAX", "STAY", "STAZ", "VELX", "VELY", "VELZ");
    private static final int MAX_SOLUTIONS = 1000;

    /** One of a station's solutions; a new one starts at each earthquake or change of antenna. */
    private static final class Estimate {
        final double[] values = new double[TYPES.size()];
        int found;
        long reference;
        long start = Long.MIN_VALUE;
    }

    private SinexReader() {}

    /** Returns the number of stations' solutions in a file. */
    public static int count(LineSource lines) throws IOException {
        int count = 0;
        boolean inside = false;
        while (lines.advancePastBlanks()) {
            inside = lines.line().at(0) == '+' ? lines.line().matches(1, "SOLUTION/ESTIMATE") : inside;
            count += inside && lines.line().matches(7, "STAX") ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns the ECEF position of the station whose code starts the marker's name. Of several solutions it takes the
     * last that began before the time, and moves it there by its velocity.
     */
    public static Optional<Vector3> find(LineSource lines, String marker, OptionalLong time) throws IOException {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        Line line = lines.line();
        String block = "";
        while (lines.advancePastBlanks()) {
            if (line.at(0) == '+' || line.at(0) == '-') {
                block = line.toString();
            } else if (line.at(0) == ' ' && block.startsWith("+SOLUTION/E") && estimates.size() < MAX_SOLUTIONS) {
                try {
                    accept(block, line.words(0, line.length()), marker, estimates);
                } catch (BadRecord bad) {
                    lines.damaged(bad);
                }
            }
        }
        Estimate chosen = null;
        for (Estimate estimate : estimates.values()) {
            boolean begun = estimate.start <= time.orElse(Long.MAX_VALUE);
            if ((estimate.found & 0b111) == 0b111 && (chosen == null || (begun && estimate.start >= chosen.start))) {
                chosen = estimate;
            }
        }
        if (chosen == null) {
            return Optional.empty();
        }
        double years = chosen.reference == Long.MIN_VALUE
                ? 0
                : GpsTime.seconds(time.orElse(chosen.reference) - chosen.reference) / YEAR;
        double[] v = chosen.values;
        return Optional.of(new Vector3(v[0], v[1], v[2]).addScaled(years, new Vector3(v[3], v[4], v[5])));
    }

    private static void accept(String block, List<String> words, String marker, Map<String, Estimate> estimates)
            throws BadRecord {
        if (block.startsWith("+SOLUTION/EPOCHS") && words.size() >= 5 && names(marker, words.getFirst())) {
            estimates.computeIfAbsent(words.get(1) + words.get(2), key -> new Estimate()).start = time(words.get(4));
        } else if (block.startsWith("+SOLUTION/ESTIMATE")
                && words.size() >= 9
                && TYPES.contains(words.get(1))
                && names(marker, words.get(2))) {
            Estimate estimate = estimates.computeIfAbsent(words.get(3) + words.get(4), key -> new Estimate());
            try {
                estimate.values[TYPES.indexOf(words.get(1))] =
                        Codec.readNumber(words.get(8).replace('D', 'E'), -1e8, 1e8);
            } catch (IllegalArgumentException bad) {
                throw new BadRecord(String.valueOf(bad.getMessage()));
            }
            estimate.found |= 1 << TYPES.indexOf(words.get(1));
            estimate.reference = time(words.get(5));
        }
    }

    private static boolean names(String marker, String code) {
        return marker.regionMatches(true, 0, code, 0, Math.min(code.length(), Math.max(marker.length(), 4)));
    }

    /** Year, day of the year and second. All zeros stand for no time. */
    private static long time(String text) throws BadRecord {
        if (!text.matches("(\\d\\d){1,2}:\\d{3}:\\d{5}")) {
            throw new BadRecord("'" + text + "' is not a SINEX time");
        }
        int[] fields =
                Stream.of(text.split(":", -1)).mapToInt(Integer::parseInt).toArray();
        int year = fields[0] >= 100 ? fields[0] : fields[0] + (fields[0] <= 50 ? 2000 : 1900);
        return fields[1] == 0 || year < 1980
                ? Long.MIN_VALUE
                : Calendar.time(year, 1, 1, 0, 0, 0) + (fields[1] - 1) * GpsTime.DAY + fields[2] * GpsTime.SECOND;
    }
}
