package org.phasefix.cli.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.job.Account;
import org.phasefix.job.Summary;
import org.phasefix.job.run.Reasons;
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
                    + " epochs). Try: " + Reasons.cure(main) + ".");
        }
        if (summary.crowdedEpochs() > 0) {
            lines.add("in " + summary.crowdedEpochs()
                    + " epochs the weakest satellites were dropped; raise misc-maxsats to use them");
        }
        lines.addAll(summary.basis());
        for (Account account : summary.ledger()) {
            lines.add(line(account));
        }
        return lines;
    }

    /** The reasons go by their names, which the warnings, the report and the manual spell out. */
    private static String line(Account account) {
        StringBuilder line = new StringBuilder(account.item().description())
                .append(": ")
                .append(account.received())
                .append(" read, ")
                .append(account.used())
                .append(" used");
        String separator = "; ";
        for (Account.Loss loss : account.losses()) {
            line.append(separator).append(loss.count()).append(' ');
            line.append(loss.reason().toLowerCase(Locale.ROOT).replace('_', ' '));
            separator = ", ";
        }
        return line.toString();
    }
}
