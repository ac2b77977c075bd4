package org.phasefix.verification.support;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phasefix.verification.reference.Shape;

/**
 * One seeded case of a property on digits. {@code -Dphasefix.trials=N} runs N times as many, and {@code
 * -Dphasefix.seed=S} other ones.
 */
public record Trial(Shape shape, int n, double condition, long seed) {
    public static final double EPSILON = Math.ulp(1.0);
    public static final int LARGEST = 256;

    private static final int ROUNDS = Integer.getInteger("phasefix.trials", 1);
    private static final long SEED = Long.getLong("phasefix.seed", 1);

    /**
     * Returns many small cases of a shape, and a few large ones, with conditions from 1 to 1e12. In each round the
     * sizes 1 and {@code largest} come once, and every other case has a condition beyond 1e8.
     */
    public static Stream<Trial> of(Shape shape, int small, int large, int largest) {
        SplittableRandom random = new SplittableRandom(SEED * 100 + shape.ordinal());
        int round = small + large;
        return IntStream.range(0, ROUNDS * round).map(k -> k % round).mapToObj(k -> {
            int n = k >= large
                    ? (k == large ? 1 : random.nextInt(2, 41))
                    : k == 0 ? largest : random.nextInt(41, largest);
            double digits = k % 2 == 0 ? random.nextDouble(8, 12) : random.nextDouble(8);
            return new Trial(shape, n, Math.pow(10, digits), random.nextLong());
        });
    }

    /** Returns a generator that starts anew at each call. */
    public Random random() {
        return new Random(seed);
    }

    /** Returns n units: all alike, or spread over some orders of magnitude each way. */
    public static double[] units(Random random, int n, double common, double orders) {
        boolean spread = random.nextInt(3) == 0;
        return random.doubles(n, -orders, orders)
                .map(order -> spread ? common * Math.pow(10, order) : common)
                .toArray();
    }

    /** Returns a covariance of this case in units from 1e-40 to 1e40. */
    public double[] covarianceInAnyUnits(Random random) {
        double[] units = units(random, n, Math.pow(10, random.nextDouble(-30, 30)), 10);
        return Shape.scaled(shape.covariance(random, n, condition), units);
    }
}
