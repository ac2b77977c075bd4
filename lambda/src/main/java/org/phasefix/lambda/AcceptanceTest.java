package org.phasefix.lambda;

/**
 * A test of the best integer vector against the second best, for {@link LambdaSolver#decide}. {@link RatioTest#of},
 * {@link DifferenceTest#of} and {@link OddsTest#of} give the usual ones.
 *
 * <p>A test must be monotone: what it accepts, it also accepts with a smaller best norm or a greater second one.
 */
@FunctionalInterface
public interface AcceptanceTest {
    /**
     * Says whether the best vector is accepted. It is called several times in a search, with trial norms.
     *
     * @param n the number of ambiguities
     * @param adop their dilution of precision, det(Q)^(1 / 2n), in cycles
     * @param bestNorm the squared norm of the best vector
     * @param secondNorm that of the second best, which may be infinite
     */
    boolean accepts(int n, double adop, double bestNorm, double secondNorm);
}
