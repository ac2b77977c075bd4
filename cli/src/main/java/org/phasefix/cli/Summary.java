package org.phasefix.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Counts what became of the epochs, and says so at the end. */
final class Summary {
    /** Below this share of fixed epochs, the main obstacle is explained. */
    private static final double FEW_FIXES = 0.5;

    final Span span = new Span();
    private final int[] qualities = new int[Quality.values().length];
    private final int[] obstacles = new int[Obstacle.values().length];
    private int epochs;
    private int crowdedEpochs;
    private long firstTime;
    private double secondsToFix = Double.NaN;

    void add(Solution solution) {
        firstTime = epochs++ == 0 ? solution.time() : firstTime;
        span.include(solution.time());
        qualities[solution.quality().ordinal()]++;
        obstacles[solution.obstacle().ordinal()]++;
        crowdedEpochs += solution.droppedSatellites() > 0 ? 1 : 0;
        if (solution.quality() == Quality.FIXED && Double.isNaN(secondsToFix)) {
            secondsToFix = Math.abs(GpsTime.seconds(solution.time() - firstTime));
        }
    }

    int epochs() {
        return epochs;
    }

    int count(Quality quality) {
        return qualities[quality.ordinal()];
    }

    Obstacle mainObstacle() {
        return Stream.of(Obstacle.values())
                .filter(obstacle -> obstacle != Obstacle.NONE)
                .max(Comparator.comparingInt(obstacle -> obstacles[obstacle.ordinal()]))
                .orElseThrow();
    }

    List<String> lines() {
        StringBuilder counts = new StringBuilder().append(epochs).append(epochs == 1 ? " epoch: " : " epochs: ");
        StringJoiner parts = new StringJoiner(", ");
        for (Quality quality : Quality.values()) {
            if (count(quality) > 0) {
                String name = quality == Quality.NONE
                        ? "without a position"
                        : quality.name().toLowerCase(Locale.ROOT);
                String share = new TextBuffer()
                        .fixed(100.0 * count(quality) / epochs, 0, 1)
                        .toString();
                parts.add(count(quality) + " " + name + (quality == Quality.FIXED ? " (" + share + "%)" : ""));
            }
        }
        counts.append(parts);
        if (!Double.isNaN(secondsToFix)) {
            counts.append("; first fix after ")
                    .append(new TextBuffer().fixed(secondsToFix, 0, 1))
                    .append(" s");
        }
        List<String> lines = new ArrayList<>(List.of(counts.toString()));
        Obstacle main = mainObstacle();
        if (count(Quality.FIXED) < FEW_FIXES * epochs && main != Obstacle.NOT_ATTEMPTED) {
            lines.add("little was fixed, mostly because " + main.description() + " (" + obstacles[main.ordinal()]
                    + " epochs). Try: " + advice(main));
        }
        if (crowdedEpochs > 0) {
            lines.add("in " + crowdedEpochs
                    + " epochs the weakest satellites were dropped; raise misc-maxsats to use them");
        }
        return lines;
    }

    private static String advice(Obstacle obstacle) {
        return switch (obstacle) {
            case NO_EPHEMERIS -> "a navigation file that covers these systems and times.";
            case NO_OBSERVATIONS, TOO_FEW_SATELLITES -> "more systems (-sys) or a lower mask (-m).";
            case NO_BASE_DATA -> "base data for the whole span, or a larger pos2-maxage.";
            case NO_BASE_POSITION -> "giving the base position with -r or -l.";
            case NO_COMMON_SATELLITES, TOO_FEW_AMBIGUITIES ->
                "'phasefix inspect', to see which signals both files have.";
            case FLOAT_VARIANCE -> "a larger pos2-arthres1, or auto.";
            case WEAK_MODEL, POOR_GEOMETRY -> "more bands (-f) and systems (-sys), or -p 3 if the rover stood still.";
            case BUDGET_SPENT -> "a larger pos2-arnodes.";
            default -> "checking the base position and the antennas, or a combined run (-c).";
        };
    }
}
