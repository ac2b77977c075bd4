package org.phasefix.lambda;

/**
 * The rates of integer aperture bootstrapping (Teunissen 2005), which accepts the bootstrapped integers only if every
 * conditional residual is within half the aperture.
 */
final class Aperture {
    /** The normal distribution has nothing beyond this many standard deviations that a double can hold beside 1. */
    private static final double REACH = 9;

    /** From this variance on, a float's fraction is uniform to the last digit. */
    private static final double FLAT = 2;

    private Aperture() {}

    static double checked(double aperture) {
        if (!(aperture >= 0 && aperture <= 1)) {
            throw new IllegalArgumentException("an aperture is from 0 to 1, not " + aperture);
        }
        return aperture;
    }

    static double successRate(Basis basis, double aperture) {
        double rate = 1;
        for (int level = 0; level < basis.size; level++) {
            rate *= within(aperture / 2, basis.variances[level]);
        }
        return rate;
    }

    /**
     * A level passes most often when the earlier ones have left it no bias. So the product of the chances of lying near
     * any integer bounds the rate of acceptance, and what is not success of that bounds failure.
     */
    static double failureBound(Basis basis, double aperture) {
        double right = 1;
        double wrong = 0;
        for (int level = 0; level < basis.size; level++) {
            double variance = basis.variances[level];
            double near = within(aperture / 2, variance);
            double far = variance > FLAT ? aperture - near : nearOtherIntegers(aperture / 2, variance);
            wrong = wrong * (near + far) + right * far;
            right *= near;
        }
        return wrong;
    }

    /** Finds the widest aperture within a failure rate, by bisection. */
    static double forFailureRate(Basis basis, double rate) {
        double aperture = failureBound(basis, 1) <= rate ? 1 : 0;
        for (double step = 0.5; aperture < 1 && step > 0x1p-30; step /= 2) {
            aperture += failureBound(basis, aperture + step) <= rate ? step : 0;
        }
        return aperture;
    }

    private static double nearOtherIntegers(double halfWidth, double variance) {
        double sum = 0;
        for (int k = 1; k - halfWidth < REACH * Math.sqrt(variance); k++) {
            sum += Math.max(0, within(k + halfWidth, variance) - within(k - halfWidth, variance));
        }
        return sum;
    }

    private static double within(double limit, double variance) {
        return Gamma.chiSquare(1, limit * limit / variance);
    }
}
