package org.phasefix.lambda;

import org.jspecify.annotations.Nullable;

/** The search's state at one level. Unlike arrays by level, fields cost no bounds checks. */
final class Level {
    /** Counted from the level at which the search starts. */
    final int index;

    final @Nullable Level up;

    /** One over the conditional variance. */
    double precision;

    /** Where the next level's float is, conditioned on the panels before this level's. */
    int nextFloatAt;

    /** The next level's regressions on this one, and on those 1 to 3 up as far as they are in the same panel. */
    double regression0;

    double regression1;
    double regression2;
    double regression3;

    /** The residuals of the levels 1 to 4 up, and the squared norm of all that are above. */
    double residual1;

    double residual2;
    double residual3;
    double residual4;
    double normAbove;

    double integer;
    private double centre;
    private double step;

    Level(@Nullable Level up) {
        this.up = up;
        index = up == null ? 0 : up.index + 1;
    }

    /** Takes the nearest integer to a conditional float, and returns the residual: the integer less the float. */
    double enter(double conditional) {
        centre = conditional;
        integer = Math.rint(centre);
        step = Math.copySign(1.0, centre - integer);
        return integer - centre;
    }

    /** Continues the path of the level above, which has the given residual and norm, and enters this one. */
    double descendFrom(Level above, double residual, double norm, double[] floats) {
        residual4 = above.residual3;
        residual3 = above.residual2;
        residual2 = above.residual1;
        residual1 = residual;
        normAbove = norm;
        double known = floats[above.nextFloatAt] + (above.regression3 * residual4 + above.regression2 * residual3);
        return enter(known + above.regression1 * residual2 + above.regression0 * residual);
    }

    /** Takes the next integer, on the other side of the float: steps go +1, -2, +3 or their negatives. */
    double advance() {
        integer += step;
        step = -step - Math.copySign(1.0, step);
        return integer - centre;
    }
}
