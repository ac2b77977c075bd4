package org.phasefix.cli.flags;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.phasefix.cli.text.Failure;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.DifferenceTest;
import org.phasefix.lambda.FixedFailureRate;
import org.phasefix.lambda.IntegerEstimator;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.RatioTest;

/** The flags of {@code resolve} that choose the test of the best integer vector. */
public final class AcceptanceFlags {
    private static final double DEFAULT_RATIO = 3;
    private static final double DEFAULT_DIFFERENCE = 15;

    public enum Test {
        RATIO,
        DIFFERENCE,
        ADAPTIVE,
        FFRT,
        SIMULATED,
        ODDS
    }

    private Test test = Test.RATIO;
    private double threshold = Double.NaN;
    private double minRatio = 1;
    private double maxRatio = 10;
    private double tolerance = FixedFailureRate.ONE_IN_1000.tolerance();

    public void declare(FlagTable table) {
        table.choice(
                        "--test",
                        List.of(Test.values()),
                        "ratio (default), difference, adaptive, ffrt (the fixed-failure-rate ratio test),"
                                + " simulated (that test, with the least threshold for this covariance),"
                                + " or odds (the test of solve).",
                        given -> test = given)
                .number(
                        "--threshold",
                        "X",
                        "The ratio (3), nominal ratio (3), difference (15) or greatest odds against a fix (0.002).",
                        given -> threshold = given)
                .number("--min-ratio", "X", "The least adaptive ratio. Default: 1.", given -> minRatio = given)
                .number("--max-ratio", "X", "The greatest adaptive ratio. Default: 10.", given -> maxRatio = given)
                .number(
                        "--failure-rate",
                        "P",
                        "What ffrt tolerates, 0.001 (default) or 0.01; for simulated and iab, any rate.",
                        given -> tolerance = given);
    }

    public double failureRate() {
        return tolerance;
    }

    /**
     * Adds the test's verdict on a search to the facts.
     *
     * @param simulation gives the ratio that keeps the failure rate for the estimator's covariance
     */
    public void judge(
            int n,
            Status status,
            double[] norms,
            IntegerEstimator estimator,
            DoubleSupplier simulation,
            Map<String, Object> facts) {
        double limit =
                switch (test) {
                    case RATIO -> thresholdOr(DEFAULT_RATIO);
                    case DIFFERENCE -> thresholdOr(DEFAULT_DIFFERENCE);
                    case ADAPTIVE -> RatioTest.adaptiveThreshold(n, thresholdOr(DEFAULT_RATIO), minRatio, maxRatio);
                    case FFRT -> fixedFailureRate().threshold(n, 1 - estimator.bootstrappedSuccessRate());
                    case SIMULATED -> simulation.getAsDouble();
                    case ODDS -> thresholdOr(OddsTest.DEFAULT_RISK);
                };
        facts.put("ratio", RatioTest.ratio(norms));
        facts.put("difference", DifferenceTest.difference(norms));
        if (test == Test.ODDS) {
            facts.put("odds_against", OddsTest.oddsAgainst(n, estimator.adop(), norms));
        }
        facts.put("test", test.name().toLowerCase(Locale.ROOT));
        facts.put("threshold", limit);
        facts.put(
                "accepted",
                switch (test) {
                    case RATIO, ADAPTIVE, FFRT, SIMULATED -> RatioTest.accepts(status, norms, limit);
                    case DIFFERENCE -> DifferenceTest.accepts(status, norms, limit);
                    case ODDS -> OddsTest.accepts(status, n, estimator.adop(), norms, limit);
                });
    }

    private double thresholdOr(double usual) {
        return Double.isNaN(threshold) ? usual : threshold;
    }

    private FixedFailureRate fixedFailureRate() {
        return Stream.of(FixedFailureRate.values())
                .filter(rate -> rate.tolerance() == tolerance)
                .findFirst()
                .orElseThrow(
                        () -> Failure.usage("--failure-rate takes 0.001 or 0.01 for ffrt; --test simulated takes any"));
    }
}
