package org.phasefix.gnss.sim;

import java.util.Arrays;
import java.util.Random;
import org.phasefix.gnss.Vector3;

/** Seeded kernel problems with the structure of RTK: three position states, and ambiguities in groups of up to nine. */
public final class ProblemGenerator {
    private static final int GROUP = 9;
    private static final double WAVELENGTH = 0.19;
    private static final double PHASE_SIGMA = 0.004;

    private final Random random;

    public ProblemGenerator(long seed) {
        random = new Random(seed);
    }

    /**
     * Returns n double-difference ambiguities: Q = G G' + phase noise, where G carries a position error.
     *
     * @param positionSigma of the float position in metres: about 0.5 for one epoch, 0.03 for a converged filter
     */
    public IntegerProblem integerProblem(int n, double positionSigma) {
        double[] floats = new double[n];
        double[] covariance = new double[n * n];
        Vector3[] gradients = new Vector3[n];
        Vector3 error = gaussianVector(positionSigma);
        for (int first = 0; first < n; first += GROUP) {
            Vector3 reference = direction();
            double scale = 1 / (first / GROUP % 2 == 0 ? WAVELENGTH : 1.28 * WAVELENGTH);
            double sharedSigma = PHASE_SIGMA * scale;
            double sharedNoise = sharedSigma * random.nextGaussian();
            for (int i = first; i < Math.min(n, first + GROUP); i++) {
                Vector3 direction = direction();
                double sigma = sharedSigma / Math.sqrt(direction.z);
                gradients[i] = new Vector3().setDifference(reference, direction).scale(scale);
                floats[i] = random.nextInt(-1000, 1000)
                        + gradients[i].dot(error)
                        + sharedNoise
                        + sigma * random.nextGaussian();
                for (int j = 0; j <= i; j++) {
                    double value = positionSigma * positionSigma * gradients[i].dot(gradients[j])
                            + (j >= first ? sharedSigma * sharedSigma : 0)
                            + (j == i ? sigma * sigma : 0);
                    covariance[j * n + i] = value;
                    covariance[i * n + j] = value;
                }
            }
        }
        return new IntegerProblem(n, floats, covariance);
    }

    /** Returns an update of n states, at least 5, by a phase and a code double difference for each satellite pair. */
    public UpdateProblem updateProblem(int n) {
        int ambiguities = n - 3;
        int m = 2 * (ambiguities - Math.ceilDiv(ambiguities, GROUP));
        double[] x = random.doubles(n, 1, 100).toArray();
        double[] h = new double[n * m];
        double[] innovations = new double[m];
        double[] r = new double[m * m];
        int row = 0;
        for (int reference = 3; reference < n; reference += GROUP) {
            int pairs = Math.min(GROUP, n - reference) - 1;
            Vector3 top = direction();
            for (int pair = 0; pair < pairs; pair++) {
                Vector3 direction = direction();
                for (int kind = 0; kind < 2; kind++) {
                    int first = row + kind * pairs;
                    int at = first + pair;
                    double sigma = kind == 0 ? PHASE_SIGMA : 100 * PHASE_SIGMA;
                    for (int axis = 0; axis < 3; axis++) {
                        h[at * n + axis] = top.get(axis) - direction.get(axis);
                    }
                    innovations[at] = sigma * random.nextGaussian();
                    Arrays.fill(r, at * m + first, at * m + first + pairs, sigma * sigma);
                    r[at * m + at] += sigma * sigma / direction.z;
                }
                h[(row + pair) * n + reference] = -WAVELENGTH;
                h[(row + pair) * n + reference + 1 + pair] = WAVELENGTH;
            }
            row += 2 * pairs;
        }
        return new UpdateProblem(n, m, x, covariance(n), h, innovations, r);
    }

    /** Returns a dense, well-conditioned covariance of order n. */
    public double[] covariance(int n) {
        double[] p = new double[n * n];
        for (int term = 0; term < 6; term++) {
            double[] column = random.doubles(n, -1, 1).toArray();
            for (int i = 0; i < n * n; i++) {
                p[i] += column[i / n] * column[i % n];
            }
        }
        for (int i = 0; i < n; i++) {
            p[i * n + i] += 0.1;
        }
        return p;
    }

    /** Returns a direction at least 15 degrees above the horizon. */
    private Vector3 direction() {
        double up = random.nextDouble(0.26, 1);
        double azimuth = random.nextDouble(2 * Math.PI);
        double level = Math.sqrt(1 - up * up);
        return new Vector3(level * StrictMath.sin(azimuth), level * StrictMath.cos(azimuth), up);
    }

    private Vector3 gaussianVector(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scale(sigma);
    }
}
