package org.phasefix.job.run;

import org.phasefix.io.input.Reason;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.SignalFate;

/** The reasons for which a run drops what its readers have passed on. */
public final class Reasons {
    static final Reason IMPRECISE = new Reason("IMPRECISE", "the solution is less precise than out-maxsolstd asks", "");
    static final Reason OFF_GRID = new Reason("OFF_GRID", "the position is outside the geoid's grid", "a wider grid");
    static final Reason OTHER_REST = new Reason(
            "OTHER_REST", "the rover was not where it stood longest", "out-solstatic=all, or a run for each point");
    static final Reason UNNEEDED = new Reason("UNNEEDED", "no rover epoch was solved with it", "");
    static final Reason REPLACED = new Reason("REPLACED", "a file of marks or occupations takes its place", "");
    static final Reason OTHER_PULSE = new Reason("OTHER_PULSE", "it is of the other edge or pin", "");
    static final Reason NO_TIME =
            new Reason("NO_TIME", "the next mark is of the same instant", "a table of occupations");
    static final Reason NO_SOLUTION =
            new Reason("NO_SOLUTION", "there is no solution at its time", "observations that cover it");

    private static final Reason[] OBSTACLES = new Reason[Obstacle.values().length];
    private static final Reason[] FATES = new Reason[SignalFate.values().length];

    static {
        for (Obstacle obstacle : Obstacle.values()) {
            OBSTACLES[obstacle.ordinal()] = new Reason(obstacle.name(), obstacle.description(), cure(obstacle));
        }
        OBSTACLES[Obstacle.OUT_OF_ORDER.ordinal()] = Reason.OUT_OF_ORDER;
        OBSTACLES[Obstacle.NOT_ATTEMPTED.ordinal()] =
                new Reason("INCONSISTENT", "the pseudoranges contradict each other", cure(Obstacle.TOO_FEW_SATELLITES));
        for (SignalFate fate : SignalFate.values()) {
            String cure = fate == SignalFate.NO_ORBIT ? cure(Obstacle.NO_EPHEMERIS) : "";
            FATES[fate.ordinal()] = new Reason(fate.name(), fate.description(), cure);
        }
    }

    private Reasons() {}

    /** Returns why an epoch with this obstacle has no position. */
    static Reason of(Obstacle obstacle) {
        return OBSTACLES[obstacle.ordinal()];
    }

    static Reason of(SignalFate fate) {
        return FATES[fate.ordinal()];
    }

    /** Returns what to try against an obstacle. */
    public static String cure(Obstacle obstacle) {
        return switch (obstacle) {
            case NO_EPHEMERIS -> "a navigation file that covers these systems and times";
            case NO_OBSERVATIONS, TOO_FEW_SATELLITES -> "more systems (-sys) or a lower mask (-m)";
            case NO_BASE_DATA -> "base data for the whole span, or a larger pos2-maxage";
            case NO_BASE_POSITION -> "giving the base position with -r or -l";
            case NO_COMMON_SATELLITES, TOO_FEW_AMBIGUITIES ->
                "'phasefix inspect', to see which signals both files have";
            case FLOAT_VARIANCE -> "a larger pos2-arthres1, or auto";
            case WEAK_MODEL, POOR_GEOMETRY -> "more bands (-f) and systems (-sys), or -p 3 if the rover stood still";
            case BUDGET_SPENT -> "a larger pos2-arnodes";
            case BASE_MISPLACED -> "the base's right position, or misc-watchbase=off if only the baseline matters";
            case BASE_MOVED -> "a run for each set-up of the base, with its own position";
            case BASE_STALE -> "base data at every epoch of the rover";
            default -> "checking the base position and the antennas, or a combined run (-c)";
        };
    }
}
