package org.phasefix.job.run;

import java.util.Locale;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Assumption;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Solution;

/** Says when the data begin to contradict one of the engine's assumptions. It allocates only to say so. */
public final class Alarms {
    private static final Assumption[] ASSUMPTIONS = Assumption.values();

    /** An assumption that has held for this long is worth a new warning. */
    private static final long QUIET = 600 * GpsTime.SECOND;

    /** Any moving base drops an epoch now and then. So many are not worth a warning. */
    private static final int FEW = 2;

    private final Warnings warnings;

    /** When each was last contradicted; zero if never. */
    private final long[] times = new long[ASSUMPTIONS.length];

    private boolean misplaced;
    private long stale;

    public Alarms(Warnings warnings) {
        this.warnings = warnings;
    }

    public void watch(Solution solution) {
        boolean worse = solution.obstacle() == Obstacle.BASE_MISPLACED && !misplaced;
        misplaced |= worse;
        for (Assumption assumption : ASSUMPTIONS) {
            if (solution.discrepancy(assumption) > 0 && (assumption != Assumption.BASE_FRESH || ++stale > FEW)) {
                if (Math.abs(solution.time() - times[assumption.ordinal()]) > QUIET
                        || (worse && assumption == Assumption.BASE_POSITION)) {
                    warnings.warn(message(assumption, solution));
                }
                times[assumption.ordinal()] = solution.time();
            }
        }
    }

    private String message(Assumption assumption, Solution solution) {
        double size = solution.discrepancy(assumption);
        String amount = String.format(Locale.ROOT, size < 10 ? "%.2f" : "%.0f", size);
        String time = GpsTime.format(solution.time());
        return switch (assumption) {
            case BASE_POSITION ->
                "at " + time + " the base position is " + amount + " m from where its own observations put it"
                        + (solution.obstacle() == Obstacle.BASE_MISPLACED
                                ? "; its single points stand in, and nothing is fixed. Try "
                                        + Reasons.cure(Obstacle.BASE_MISPLACED)
                                : ", and shifts the solutions by as much. Check its datum, and that its height is above"
                                        + " the ellipsoid, not above sea level");
            case BASE_AT_REST ->
                "the base moves by " + amount + " m at " + time + "; it is followed, but nothing is fixed while it is"
                        + " away. Try " + Reasons.cure(Obstacle.BASE_MOVED);
            case BASE_FRESH ->
                "at " + time + " the moving base's data are too old to say where it is, and such epochs are not fixed."
                        + " Try " + Reasons.cure(Obstacle.BASE_STALE);
            case ROVER_AT_REST ->
                "the rover moves at " + time
                        + ", though it is taken to be static; its position starts again wherever it"
                        + " does. Try -p kinematic, or -ts and -te";
            case TIME_FORWARD -> "the time goes back by " + amount + " s to " + time + ", and the filter starts again";
            case BASELINE_LENGTH ->
                String.format(
                        Locale.ROOT,
                        "at %s the antennas are %.3f m apart, which is %.3f m from the length that was given; that is"
                                + " not used where the data contradict it. Check pos2-baselen and pos2-basesig",
                        time,
                        solution.baseline().norm(),
                        size);
        };
    }
}
