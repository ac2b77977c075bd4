package org.phasefix.bench;

import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.phasefix.lambda.FixedFailureRate;

/** Prints the thresholds of {@link FixedFailureRate} as a table. */
final class FailureRateTable {
    private static final int[] SIZES = {1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32, 64, 128, 256};
    private static final double[] RATES = {
        0.001, 0.0015, 0.002, 0.003, 0.005, 0.01, 0.015, 0.02, 0.03, 0.05, 0.1, 0.2, 0.5
    };

    private FailureRateTable() {}

    static void print(PrintStream out) {
        out.println("# The first row has the search's failure rates. The others: tolerance, size, ratio thresholds.");
        out.println("0 0 " + DoubleStream.of(RATES).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        for (FixedFailureRate test : FixedFailureRate.values()) {
            for (int n : SIZES) {
                out.println(test.tolerance() + " " + n + " "
                        + DoubleStream.of(RATES)
                                .mapToObj(rate -> String.format(Locale.ROOT, "%.3f", test.threshold(n, rate)))
                                .collect(Collectors.joining(" ")));
            }
        }
    }
}
