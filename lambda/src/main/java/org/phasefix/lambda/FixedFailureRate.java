package org.phasefix.lambda;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.phasefix.kernel.spi.Checks;

/**
 * Thresholds with which the {@link RatioTest} accepts a wrong vector no more often than is tolerated (Teunissen and
 * Verhagen 2009). They come from a table that {@code ./phasefix bench --failure-rate-table} simulates.
 */
public enum FixedFailureRate {
    ONE_IN_100(0.01),
    ONE_IN_1000(0.001);

    private final double tolerance;

    FixedFailureRate(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Returns the tolerated share of all cases in which a wrong vector is accepted. */
    public double tolerance() {
        return tolerance;
    }

    /**
     * Returns the threshold: 1 if the search alone is safe enough, and infinity if it fails more than half the time.
     *
     * @param n the number of ambiguities
     * @param searchFailureRate how often integer least squares is wrong, or a bound such as 1 less the bootstrapped
     *     success rate
     */
    public double threshold(int n, double searchFailureRate) {
        Checks.size("n", n, 1, Integer.MAX_VALUE);
        if (!(searchFailureRate >= 0 && searchFailureRate <= 1)) {
            throw new IllegalArgumentException("a failure rate is from 0 to 1, not " + searchFailureRate);
        }
        if (searchFailureRate <= tolerance) {
            return 1;
        }
        double[] rates = Table.ROWS[0];
        if (searchFailureRate > rates[rates.length - 1]) {
            return Double.POSITIVE_INFINITY;
        }
        int sizes = (Table.ROWS.length - 1) / 2;
        int first = 1 + ordinal() * sizes;
        int row = first;
        while (row < first + sizes - 2 && Table.ROWS[row + 1][Table.SIZE] <= n) {
            row++;
        }
        // Thresholds fall about as 1 / n, so the last row is safe for every larger n.
        double[] fewer = Table.ROWS[row];
        double[] more = Table.ROWS[row + 1];
        double share = Math.min(1, (1 / fewer[Table.SIZE] - 1.0 / n) / (1 / fewer[Table.SIZE] - 1 / more[Table.SIZE]));
        return Math.exp(
                (1 - share) * logThreshold(fewer, searchFailureRate) + share * logThreshold(more, searchFailureRate));
    }

    private static double logThreshold(double[] row, double rate) {
        double[] rates = Table.ROWS[0];
        int column = Table.FIRST_RATE;
        while (rates[column + 1] < rate) {
            column++;
        }
        double share = Math.log(rate / rates[column]) / Math.log(rates[column + 1] / rates[column]);
        return (1 - share) * Math.log(row[column]) + share * Math.log(row[column + 1]);
    }

    /** The first row has the failure rates; each other has a tolerance, a size, and a threshold for each rate. */
    private static final class Table {
        static final int SIZE = 1;
        static final int FIRST_RATE = 2;
        static final double[][] ROWS = read();

        private static double[][] read() {
            try (InputStream stream = Objects.requireNonNull(Table.class.getResourceAsStream("failure-rate.txt"))) {
                return new String(stream.readAllBytes(), StandardCharsets.US_ASCII)
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> Stream.of(line.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
