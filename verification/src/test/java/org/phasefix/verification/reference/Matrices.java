package org.phasefix.verification.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Random matrices, and comparisons of arrays. */
public final class Matrices {
    private Matrices() {}

    public static double[] gaussian(Random random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    /** Returns a covariance whose eigenvalues fall evenly in logarithm from {@code largest} by {@code condition}. */
    public static double[] covariance(Random random, int n, double largest, double condition) {
        double[] q = new double[n * n];
        for (int i = 0; i < n; i++) {
            q[i * n + i] = largest * Math.pow(condition, n == 1 ? 0 : -i / (n - 1.0));
        }
        for (int turn = 0; n > 1 && turn < 8 * n; turn++) {
            int a = random.nextInt(n);
            int b = (a + 1 + random.nextInt(n - 1)) % n;
            double angle = random.nextDouble(Math.PI);
            rotate(q, a * n, b * n, 1, n, angle);
            rotate(q, a, b, n, n, angle);
        }
        return IntStream.range(0, n * n)
                .mapToDouble(at -> q[Math.min(at / n, at % n) * n + Math.max(at / n, at % n)])
                .toArray();
    }

    /** Returns a copy that is longer than needed, with NaN above the diagonal and after the end. */
    public static double[] lowerOnly(int n, double[] matrix) {
        return IntStream.range(0, n * n + 3)
                .mapToDouble(at -> at < n * n && at % n >= at / n ? matrix[at] : Double.NaN)
                .toArray();
    }

    /** Checks agreement to a share of the largest expected element. */
    public static void assertClose(double[] actual, double[] expected, double share) {
        double largest = DoubleStream.of(expected).map(Math::abs).max().orElseThrow();
        assertThat(Arrays.copyOf(actual, expected.length)).containsExactly(expected, within(share * largest));
    }

    private static void rotate(double[] q, int a, int b, int step, int count, double angle) {
        for (int k = 0; k < count * step; k += step) {
            double first = q[a + k];
            q[a + k] = Math.cos(angle) * first - Math.sin(angle) * q[b + k];
            q[b + k] = Math.sin(angle) * first + Math.cos(angle) * q[b + k];
        }
    }
}
