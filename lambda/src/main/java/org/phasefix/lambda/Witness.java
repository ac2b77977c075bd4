package org.phasefix.lambda;

import org.phasefix.kernel.spi.PaddedMatrix;
import org.phasefix.kernel.spi.Probes;

/**
 * A vector that goes through every Gauss transformation of a basis. Exact steps would keep its norm, so the change
 * shows what they have cost. It is drawn from the covariance itself, like the residual of a candidate.
 */
final class Witness {
    private final Basis basis;
    private final PaddedMatrix column;

    /** By slot. */
    private final double[] values;

    private double norm;

    Witness(int capacity, Basis basis) {
        this.basis = basis;
        column = new PaddedMatrix(capacity, 1);
        values = new double[capacity];
    }

    /** Takes U sqrt(d) y, for a fixed irregular y. */
    void start() {
        column.clear(basis.size, 1);
        norm = 0;
        for (int level = basis.size - 1; level >= 0; level--) {
            double y = Probes.weight(level);
            double innovation = y * Math.sqrt(basis.variances[level]);
            basis.kernels.addScaledColumn(basis.factor, level, innovation, column, 0, 0, basis.size);
            column.set(basis.slotAt[level], 0, innovation); // over what came from above U's diagonal
            norm += y * y;
        }
        System.arraycopy(column.values(), 0, values, 0, basis.size);
    }

    void subtract(int target, int source, double multiple) {
        values[target] -= multiple * values[source];
    }

    /** Returns by what share the norm has changed. */
    double error() {
        column.clear(basis.size, 1);
        System.arraycopy(values, 0, column.values(), 0, basis.size);
        double present = 0;
        for (int level = 0; level < basis.size; level++) {
            double innovation = column.get(basis.slotAt[level], 0);
            present += innovation * innovation / basis.variances[level];
            basis.kernels.addScaledColumn(basis.factor, level, -innovation, column, 0, 0, basis.size);
        }
        return Math.abs(present / norm - 1);
    }
}
