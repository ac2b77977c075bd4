package org.phasefix.verification.reference;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Families of covariances. Each has a condition number of about the one asked for, as far as its size allows. */
public enum Shape {
    /** Eigenvalues that fall evenly in logarithm, in random directions. */
    SPECTRUM,
    /** A few vague parameters that all share, and precise noise: a network, or one epoch with an ionosphere. */
    LOW_RANK,
    /** Independent blocks of that kind, each with a condition of its own. */
    BLOCKS,
    /** Each is the last one plus a small step. */
    CHAIN,
    /** Each is a noise less a multiple of the last noise. No pivot of Cholesky's shows the condition. */
    MOVING_AVERAGE,
    /** Pairs that are nearly equal, and whose small differences are correlated with the rest. */
    TWINS,
    ONE_WEAK_DIRECTION,
    ONE_STRONG_DIRECTION,
    /** Independent ones, hidden by integer Gauss transformations. */
    SCRAMBLED;

    /** Returns both triangles of an n x n covariance. */
    public double[] covariance(Random random, int n, double condition) {
        double[] q =
                switch (this) {
                    case SPECTRUM -> Matrices.covariance(random, n, 1, condition);
                    case LOW_RANK -> lowRank(random, n, 1 + random.nextInt(1 + n / 4), condition);
                    case BLOCKS -> blocks(random, n, condition);
                    case CHAIN -> chain(n, condition / (condition + 2 * n));
                    case MOVING_AVERAGE -> movingAverage(random, n, Math.pow(condition, 0.5 / n));
                    case TWINS -> twins(random, n, condition);
                    case ONE_WEAK_DIRECTION -> lowRank(random, n, 1, condition);
                    case ONE_STRONG_DIRECTION -> oneStrong(random, n, condition);
                    case SCRAMBLED -> scrambled(random, n, condition);
                };
        return fill(n, at -> q[Math.min(at / n, at % n) * n + Math.max(at / n, at % n)]);
    }

    /** Returns the covariance with each row and column multiplied by its unit. */
    public static double[] scaled(double[] q, double[] units) {
        int n = units.length;
        return fill(n, at -> q[at] * (units[at / n] * units[at % n]));
    }

    private static double[] lowRank(Random random, int n, int rank, double condition) {
        double[] q = fill(n, at -> at / n == at % n ? n / condition : 0);
        for (int k = 0; k < rank; k++) {
            double[] g = Matrices.gaussian(random, n);
            Arrays.setAll(q, at -> q[at] + g[at / n] * g[at % n]);
        }
        return q;
    }

    private static double[] blocks(Random random, int n, double condition) {
        double[] q = new double[n * n];
        for (int first = 0, size; first < n; first += size) {
            size = 1 + random.nextInt(Math.min(n - first, 2 + n / 3));
            double[] block = lowRank(random, size, 1 + size / 6, Math.pow(condition, random.nextDouble(0.7, 1)));
            for (int j = 0; j < size; j++) {
                System.arraycopy(block, j * size, q, (first + j) * n + first, size);
            }
        }
        return q;
    }

    private static double[] chain(int n, double correlation) {
        return fill(n, at -> Math.pow(correlation, Math.abs(at / n - at % n)));
    }

    /** The variances rise a little, so that sorting by them keeps the order. */
    private static double[] movingAverage(Random random, int n, double multiple) {
        double[] q = new double[n * n];
        double last = 0;
        for (int i = 0; i < n; i++) {
            double noise = 1 + (i + random.nextDouble()) / n / 10;
            q[i * n + i] = noise + multiple * multiple * last;
            if (i > 0) {
                q[(i - 1) * n + i] = -multiple * last;
            }
            last = noise;
        }
        return q;
    }

    private static double[] twins(Random random, int n, double condition) {
        int depth = 2 * n;
        double[] g = Matrices.gaussian(random, depth * n);
        Arrays.setAll(g, at -> at / depth % 2 == 0 ? g[at] : g[at - depth] + 5 * g[at] / Math.sqrt(condition));
        return Wide.of(depth, n, g).gram().high();
    }

    private static double[] oneStrong(Random random, int n, double condition) {
        double[] v = Matrices.gaussian(random, n);
        double weight = (1 - 1 / condition) / Arrays.stream(v).map(x -> x * x).sum();
        return fill(n, at -> (at / n == at % n ? 1 : 0) - weight * v[at / n] * v[at % n]);
    }

    /** Stops when the sums of the squares of Z and of its inverse make up the condition. */
    private static double[] scrambled(Random random, int n, double condition) {
        double[] z = fill(n, at -> at / n == at % n ? 1 : 0);
        double[] inverse = z.clone();
        double size = n;
        double inverseSize = n;
        while (n > 1 && size * inverseSize < condition) {
            int target = random.nextInt(n);
            int source = (target + 1 + random.nextInt(n - 1)) % n;
            int multiple = random.nextBoolean() ? 1 : -1;
            size += addColumn(n, z, source, multiple, target);
            inverseSize += addColumn(n, inverse, target, -multiple, source);
        }
        double[] variances = random.doubles(n, 0.5, 1).toArray();
        return fill(n, at -> {
            double sum = 0;
            for (int k = 0; k < n; k++) {
                sum += z[at / n * n + k] * z[at % n * n + k] * variances[k];
            }
            return sum;
        });
    }

    /** Returns by how much the sum of the squares grows. */
    private static double addColumn(int n, double[] a, int source, int multiple, int target) {
        double growth = 0;
        for (int i = 0; i < n; i++) {
            growth -= a[target * n + i] * a[target * n + i];
            a[target * n + i] += multiple * a[source * n + i];
            growth += a[target * n + i] * a[target * n + i];
        }
        return growth;
    }

    private static double[] fill(int n, IntToDoubleFunction element) {
        double[] q = new double[n * n];
        Arrays.setAll(q, element);
        return q;
    }
}
