package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.lambda.internal.StudentT;

/**
 * Accepts the best integer vector when the odds against it are within a risk. It is the test of Phasefix's engine.
 *
 * <p>The floats are taken to follow Student's t with ten degrees of freedom about their integers, so that a covariance
 * whose scale is off by a factor of two or three does little harm. Three explanations compete with the best vector,
 * each by its density at the floats: the second best; all the vectors beyond it; and a fault, after which the floats
 * say nothing of any integers. The last refuses a fix that fits badly, however far its rivals are, and one from a weak
 * model, however well it fits.
 *
 * <p>The odds are within 1e-9 of themselves, for the norms given and barring underflow.
 */
public final class OddsTest {
    /** The odds against a fix that the engine tolerates. */
    public static final double DEFAULT_RISK = 0.002;

    /** The odds of a fault before the floats are seen, where nothing hints at one. */
    public static final double USUAL_FAULT_ODDS = 0.005;

    private OddsTest() {}

    /**
     * Returns the odds of all else against the best vector. The chance that it is wrong is odds / (1 + odds).
     *
     * @param n the number of ambiguities
     * @param adop their dilution of precision, as from {@link LambdaSolver#adop}
     */
    public static double oddsAgainst(int n, double adop, double[] squaredNorms) {
        Checks.length("squaredNorms", squaredNorms, 2);
        return oddsAgainst(n, adop, squaredNorms[0], squaredNorms[1]);
    }

    /**
     * Says whether a search that ended with {@link Status#OK} gave a validated fix.
     *
     * @param risk the greatest odds against it to accept
     */
    public static boolean accepts(Status status, int n, double adop, double[] squaredNorms, double risk) {
        checkRisk(risk);
        return status == Status.OK && oddsAgainst(n, adop, squaredNorms) <= risk;
    }

    /** Returns the test of {@link #accepts}, for {@link LambdaSolver#decide}. Keep it: this call allocates. */
    public static AcceptanceTest of(double risk) {
        checkRisk(risk);
        return (n, adop, best, second) -> oddsAgainst(n, adop, best, second) <= risk;
    }

    /**
     * Returns the part of the odds that is not the second best's: that of the vectors beyond it, and of a fault. A
     * caller that knows more can give its own odds of a fault, and add those of further rivals for {@link #threshold}.
     */
    public static double doubt(int n, double adop, double bestNorm, double secondNorm, double faultOdds) {
        Checks.size("n", n, 1, Integer.MAX_VALUE);
        if (adop <= 0 || faultOdds < 0) {
            throw new IllegalArgumentException("the ADOP must be positive and the odds of a fault must not be negative,"
                    + " but they are " + adop + " and " + faultOdds);
        }
        return (StudentT.beyond(n, secondNorm) + faultOdds) * Math.exp(-StudentT.logDensity(n, adop, bestNorm));
    }

    /**
     * Returns the ratio of the two norms at which the second best's odds and a {@link #doubt} just make up the risk. It
     * is infinite if the doubt alone does.
     */
    public static double threshold(int n, double bestNorm, double doubt, double risk) {
        Checks.size("n", n, 1, Integer.MAX_VALUE);
        checkRisk(risk);
        return doubt < risk
                ? Math.clamp(StudentT.normWithOdds(n, risk - doubt, bestNorm) / bestNorm, 1, Double.MAX_VALUE)
                : Double.POSITIVE_INFINITY;
    }

    private static double oddsAgainst(int n, double adop, double best, double second) {
        return doubt(n, adop, best, second, USUAL_FAULT_ODDS) + StudentT.odds(n, second, best);
    }

    private static void checkRisk(double risk) {
        if (!(risk > 0 && risk < 1)) {
            throw new IllegalArgumentException("the risk must be between 0 and 1, but is " + risk);
        }
    }
}
