package org.phasefix.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.job.Summary;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;

/** Says what became of a run's epochs. */
public final class SummaryText {
    /** Below this share of fixed epochs, the main obstacle is explained. */
    private static final double FEW_FIXES = 0.5;

    private SummaryText() {}

    public static List<String> lines(Summary summary) {
        int epochs = summary.epochs();
        StringBuilder counts = new StringBuilder().append(epochs).append(epochs == 1 ? " epoch: " : " epochs: ");
        StringJoiner parts = new StringJoiner(", ");
        for (Quality quality : Quality.values()) {
            if (summary.count(quality) > 0) {
                String name = quality == Quality.NONE
                        ? "without a position"
                        : quality.name().toLowerCase(Locale.ROOT);
                String share = new TextBuffer()
                        .fixed(100.0 * summary.count(quality) / epochs, 0, 1)
                        .toString();
                parts.add(summary.count(quality) + " " + name + (quality == Quality.FIXED ? " (" + share + "%)" : ""));
            }
        }
        counts.append(parts);
        if (!Double.isNaN(summary.secondsToFirstFix())) {
            counts.append("; first fix after ")
                    .append(new TextBuffer().fixed(summary.secondsToFirstFix(), 0, 1))
                    .append(" s");
        }
        List<String> lines = new ArrayList<>(List.of(counts.toString()));
        Obstacle main = summary.mainObstacle();
        if (summary.count(Quality.FIXED) < FEW_FIXES * epochs && main != Obstacle.NOT_ATTEMPTED) {
            lines.add("little was fixed, mostly because " + main.description() + " (" + summary.count(main)
                    + " epochs). Try: " + advice(main));
        }
        if (summary.crowdedEpochs() > 0) {
            lines.add("in " + summary.crowdedEpochs()
                    + " epochs the weakest satellites were dropped; raise misc-maxsats to use them");
        }
        lines.addAll(summary.basis());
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
