package org.phasefix.lambda;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.kernel.spi.Digits;
import org.phasefix.kernel.spi.DoubleDouble;
import org.phasefix.kernel.spi.ExtendedMatrix;
import org.phasefix.kernel.spi.Kernels;
import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Probes;
import org.phasefix.kernel.spi.Scratch;

/**
 * Starts a {@link Basis} from a covariance, with as many digits as its condition calls for.
 *
 * <p>Cholesky's rounding changes Q(i, j) by about e s(i) s(j), where s are the standard deviations, and so changes a
 * norm by e times the condition number k of the correlations. The pivots need not show k. So Q is bordered with a probe
 * b of irregular multiples of s, and the factorisation leaves y = inv(L) b in that row. The mean of y'y is the trace of
 * the correlations' inverse. Where it is not small, |s inv(L)' y|^2 / y'y sharpens it, as in LINPACK.
 */
final class Factoriser {
    /** The reduction adds errors of its own, so doubles are trusted a tenth as far as elsewhere. */
    private static final double MOST_CONDITION_IN_DOUBLES = Digits.MOST_LOSS / 10;

    /** For y'y to stay under this while k is a danger, the probe must miss the strong direction by chance. */
    private static final double HARMLESS_CONDITION = 1e4;

    /** The border's own diagonal element: more than y'y can be. */
    private static final double BORDER = 0x1p400;

    private static final long HALF_OF_ONE = Double.doubleToRawLongBits(1) >>> 1;

    /** A sorting key holds the leading bits of a variance above an index. */
    private static final int INDEX_BITS = Checks.MAX_DIMENSION - 1;

    /** By slot, the size that its variance would have if nothing in it cancelled. */
    final double[] magnitudes;

    private final Basis basis;
    private final PaddedMatrix factor;
    private final ExtendedMatrix extended;
    private final DoubleDouble sum = new DoubleDouble();
    private final int[] keys;
    private final int[] ranks;
    private final double[] probeWeights;
    private final double[] solved;

    Factoriser(int capacity, Basis basis, Scratch scratch) {
        this.basis = basis;
        factor = basis.factor;
        magnitudes = new double[capacity];
        extended = scratch.extendedMatrix(Scratch.Kind.EXTENDED, capacity + 1);
        keys = new int[capacity + Kernels.KEY_BLOCK];
        ranks = new int[keys.length];
        probeWeights = new double[capacity];
        solved = new double[capacity];
        for (int slot = 0; slot < capacity; slot++) {
            probeWeights[slot] = Probes.weight(slot);
        }
    }

    /**
     * Factorises with Z = I and the precise ambiguities first. Pivoting on the conditional variances would spare a few
     * exchanges, but costs more than they do.
     */
    Status factorise(int n, double[] covariance) {
        basis.transform.reset(n);
        sort(n, covariance);
        clear(n);
        for (int j = 0; j < n; j += 2) {
            gatherColumns(n, covariance, j);
        }
        if (factoriseLoaded(n) <= MOST_CONDITION_IN_DOUBLES) {
            return Status.OK;
        } else if (!factoriseExtended(n, covariance)) {
            return Checks.whyNotDefinite(n, covariance);
        }
        return basis.condition <= Digits.MOST_CONDITION ? Status.OK : Status.ILL_CONDITIONED;
    }

    /** Makes room in the basis's factor for a covariance and its border. */
    void clear(int n) {
        factor.clear(n + 1, n);
    }

    /**
     * Factorises the covariance in the basis's factor, whose {@link #magnitudes} are set. Returns the estimate of its
     * condition number, or infinity if doubles will not do.
     */
    double factoriseLoaded(int n) {
        double[] u = factor.values();
        int stride = factor.stride();
        for (int j = 0; j < n; j++) {
            u[j * stride + n] = probe(j);
        }
        u[n * stride + n] = BORDER;
        boolean regular = basis.kernels.choleskyBordered(factor, n);
        double norm = 0;
        for (int j = 0; regular && j < n; j++) {
            double root = u[j * stride + j];
            double variance = root * root;
            basis.slotAt[j] = j;
            basis.variances[j] = variance;
            regular = variance * Digits.MOST_LOSS > magnitudes[j] && variance >= Double.MIN_NORMAL;
            solved[j] = u[j * stride + n];
            norm += solved[j] * solved[j];
        }
        if (!regular) {
            return Double.POSITIVE_INFINITY;
        }
        basis.kernels.normalise(factor, n);
        return start(n, norm);
    }

    /**
     * Factorises Z'QZ anew for the present Z and order, which takes away what the steps have cost. Returns false if it
     * is not definite.
     */
    boolean refresh(double[] covariance) {
        int n = basis.size;
        basis.transform.fold();
        PaddedMatrix z = basis.transform.forward;
        extended.clear(n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                sum.set(0);
                for (int k = 0; k < n; k++) {
                    sum.addProduct(covariance[Math.min(i, k) * n + Math.max(i, k)], z.get(k, basis.columnAt(j)));
                }
                for (int level = j; level < n; level++) {
                    extended.addProduct(level, j, sum, z.get(i, basis.columnAt(level)));
                }
            }
        }
        boolean definite = true;
        for (int level = 0; definite && level < n; level++) {
            definite = eliminate(n, level, 0);
        }
        basis.renew();
        return definite;
    }

    /** Rounding U and d to doubles afterwards costs only e sqrt(k). Returns false unless Q is definite. */
    private boolean factoriseExtended(int n, double[] covariance) {
        extended.clear(n + 1);
        for (int j = 0; j < n; j++) {
            basis.slotAt[j] = j;
            extended.add(n, j, probe(j));
            for (int i = j; i < n; i++) {
                extended.add(Math.max(ranks[i], ranks[j]), Math.min(ranks[i], ranks[j]), covariance[j * n + i]);
            }
        }
        clear(n);
        double norm = 0;
        for (int j = 0; j < n; j++) {
            if (!eliminate(n, j, Checks.pivotTolerance(n) * magnitudes[j])) {
                return false;
            }
            solved[j] = extended.get(n, j) * Math.sqrt(basis.variances[j]);
            norm += solved[j] * solved[j];
        }
        start(n, norm);
        return true;
    }

    /** Gives the basis a level of the extended matrix; false unless its variance exceeds the least. */
    private boolean eliminate(int n, int level, double least) {
        double variance = extended.get(level, level);
        extended.eliminate(level);
        for (int later = level + 1; later < n; later++) {
            factor.set(basis.slotAt[later], level, extended.get(later, level));
        }
        basis.variances[level] = variance;
        return variance > least && variance >= Double.MIN_NORMAL;
    }

    /** The mean of the bits of a double and of 1 is its root to 6%, which is all that a probe needs. */
    private double probe(int slot) {
        return probeWeights[slot]
                * Double.longBitsToDouble((Double.doubleToRawLongBits(magnitudes[slot]) >>> 1) + HALF_OF_ONE);
    }

    private double start(int n, double probeNorm) {
        double condition = probeNorm < HARMLESS_CONDITION ? probeNorm : Math.max(probeNorm, sharpen(n) / probeNorm);
        basis.start(n, condition);
        return condition;
    }

    /** Turns y into w = inv(L)' y, and returns |s w|^2. */
    private double sharpen(int n) {
        double[] u = factor.values();
        double sum = 0;
        for (int j = n - 1; j >= 0; j--) {
            double w = solved[j] / Math.sqrt(basis.variances[j]);
            for (int i = n - 1, column = j * factor.stride(); i > j; i--) { // the newest last, so that columns overlap
                w -= u[column + i] * solved[i];
            }
            solved[j] = w;
            sum += magnitudes[j] * w * w;
        }
        return sum;
    }

    /** Counts the smaller keys, which has no branch to mispredict. Positive doubles order as their bits do. */
    private void sort(int n, double[] covariance) {
        for (int i = 0; i < n; i++) {
            int leading = (int) (Double.doubleToRawLongBits(Math.abs(covariance[i * n + i])) >> 32);
            keys[i] = (leading & ~INDEX_BITS) | i;
        }
        basis.kernels.rank(n, keys, ranks);
        for (int i = 0; i < n; i++) {
            int rank = ranks[i];
            basis.columnOf[rank] = i;
            magnitudes[rank] = covariance[i * n + i];
        }
    }

    /** Fills two columns of the sorted covariance from the given one's lower triangle. The last may be taken twice. */
    private void gatherColumns(int n, double[] covariance, int slot) {
        int[] columnOf = basis.columnOf;
        int next = Math.min(slot + 1, n - 1);
        int a = columnOf[slot];
        int b = columnOf[next];
        double[] u = factor.values();
        int first = slot * factor.stride();
        int second = next * factor.stride();
        for (int i = slot; i < n; i++) {
            int row = columnOf[i];
            u[first + i] = covariance[Math.min(a * n + row, row * n + a)];
            u[second + i] = covariance[Math.min(b * n + row, row * n + b)];
        }
    }
}
