package org.phasefix.cli.flags;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.phasefix.cli.text.Failure;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.DifferenceTest;
import org.phasefix.lambda.FixedFailureRate;
import org.phasefix.lambda.RatioTest;
import picocli.CommandLine.Option;

/** The flags of {@code resolve} that choose the test of the best integer vector. */
public final class AcceptanceFlags {
    private static final double DEFAULT_RATIO = 3;
    private static final double DEFAULT_DIFFERENCE = 15;

    public enum Test {
        RATIO,
        DIFFERENCE,
        ADAPTIVE,
        FFRT
    }

    @Option(
            names = "--test",
            paramLabel = "NAME",
            description = "ratio (default), difference, adaptive, or ffrt for the fixed-failure-rate ratio test.")
    private Test test = Test.RATIO;

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description = "The ratio (3), nominal ratio (3) or difference (15).")
    private double threshold = Double.NaN;

    @Option(names = "--min-ratio", paramLabel = "X", description = "The least adaptive ratio. Default: 1.")
    private double minRatio = 1;

    @Option(names = "--max-ratio", paramLabel = "X", description = "The greatest adaptive ratio. Default: 10.")
    private double maxRatio = 10;

    @Option(
            names = "--failure-rate",
            paramLabel = "P",
            description = "What ffrt tolerates, 0.001 (default) or 0.01; for iab, any rate.")
    private double tolerance = FixedFailureRate.ONE_IN_1000.tolerance();

    public double failureRate() {
        return tolerance;
    }

    /** Adds the test's verdict on a search to the facts. */
    public void judge(int n, Status status, double[] norms, double successRate, Map<String, Object> facts) {
        double given =
                !Double.isNaN(threshold) ? threshold : test == Test.DIFFERENCE ? DEFAULT_DIFFERENCE : DEFAULT_RATIO;
        double limit =
                switch (test) {
                    case RATIO, DIFFERENCE -> given;
                    case ADAPTIVE -> RatioTest.adaptiveThreshold(n, given, minRatio, maxRatio);
                    case FFRT ->
                        Stream.of(FixedFailureRate.values())
                                .filter(rate -> rate.tolerance() == tolerance)
                                .findFirst()
                                .orElseThrow(() -> Failure.usage("--failure-rate takes 0.001 or 0.01"))
                                .threshold(n, 1 - successRate);
                };
        facts.put("ratio", RatioTest.ratio(norms));
        facts.put("difference", DifferenceTest.difference(norms));
        facts.put("test", test.name().toLowerCase(Locale.ROOT));
        facts.put("threshold", limit);
        facts.put(
                "accepted",
                test == Test.DIFFERENCE
                        ? DifferenceTest.accepts(status, norms, limit)
                        : RatioTest.accepts(status, norms, limit));
    }
}
