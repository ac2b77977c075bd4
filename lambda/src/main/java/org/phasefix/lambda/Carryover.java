package org.phasefix.lambda;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;
import static org.phasefix.kernel.spi.PaddedMatrix.padRows;

import java.util.Arrays;
import org.phasefix.kernel.spi.Digits;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * Carries a basis's transform over to the next problem. The ambiguities keep their rows of Z, in whatever order they
 * come.
 */
final class Carryover {
    /**
     * Exchanges let Z grow, and the terms of Z'QZ cancel. At this condition Z is made small again, at a solve's cost.
     */
    private static final double TIDY_CONDITION = Digits.MOST_LOSS / 10;

    /** If more than one in this many ambiguities leave, a cold start is quicker. */
    private static final int MOST_LEAVING = 6;

    private final Basis basis;
    private final Factoriser factoriser;
    private final Transform transform;

    /** For each row of Z, its ambiguity's id, and its place in the caller's arrays or else -1. */
    private final int[] ids;

    private final int[] places;

    /** The column of Z for each level. */
    private final int[] order;

    private final boolean[] known;
    private final double[] scratch;

    /** Q over Z' over -Z'Q, with the columns in the caller's order. */
    private final PaddedMatrix stack;

    private int count;
    private boolean overgrown;

    Carryover(int capacity, Basis basis, Factoriser factoriser) {
        this.basis = basis;
        this.factoriser = factoriser;
        transform = basis.transform;
        ids = new int[capacity];
        places = new int[capacity];
        order = new int[capacity];
        known = new boolean[capacity];
        scratch = new double[padRows(capacity)];
        stack = new PaddedMatrix(3 * padRows(capacity), capacity);
    }

    /** Notes the ambiguities of a basis that was made from cold. */
    void start(int n, int[] given) {
        count = n;
        overgrown = true;
        System.arraycopy(given, 0, ids, 0, n);
    }

    int placeOf(int row) {
        return places[row];
    }

    /** Makes Z a transform of the given ambiguities; false if too many of the last ones have left. */
    boolean follow(int n, int[] given) {
        if (count - match(n, given) > 1 + count / MOST_LEAVING) {
            return false;
        }
        if (overgrown) {
            basis.decorrelate();
        }
        transform.fold();
        for (int row = count - 1; row >= 0 && transform.isExact(); row--) {
            if (places[row] < 0) {
                remove(row);
            }
        }
        if (!transform.isExact()) {
            return false;
        }
        for (int level = 0; level < count; level++) {
            order[level] = basis.columnAt(level);
        }
        for (int place = 0; place < n; place++) {
            if (!known[place]) {
                transform.append();
                ids[count] = given[place];
                places[count] = place;
                order[count] = count++;
            }
        }
        System.arraycopy(order, 0, basis.columnOf, 0, n);
        return true;
    }

    /** Factorises Z'QZ in the last order of the levels; false if that fails or loses too many digits. */
    boolean factorise(int n, double[] covariance) {
        int top = padRows(n);
        stack.clear(3 * top, n);
        factoriser.clear(n);
        basis.kernels.copySymmetric(n, covariance, n, stack.values(), stack.stride());
        for (int level = 0; level < n; level += 2) {
            loadTwoLevels(n, covariance, level, Math.min(level + 1, n - 1));
        }
        for (int j = 0; j < n; j += PANEL) {
            basis.kernels.subtractPanelProduct(stack, -top, 0, 0, n, stack, j, 2 * top, 2 * top + n);
        }
        for (int j = 0; j < n; j += PANEL) {
            basis.kernels.subtractPanelProduct(stack, top, 2 * top, 0, n, basis.factor, j, j, n);
        }
        double condition = factoriser.factoriseLoaded(n);
        overgrown = !(condition <= TIDY_CONDITION);
        return condition <= Digits.MOST_LOSS;
    }

    /** Gives the basis Z' times floats that are in the order of the rows. */
    void transform(int n, double[] floats) {
        int top = padRows(n);
        basis.kernels.combineColumns(stack, top, top + n, places, floats, 0, n, stack.values(), -top);
        System.arraycopy(stack.values(), 0, basis.floats.values, 0, n);
    }

    /** Puts two rows of Z' into the stack, and sums their magnitudes. */
    private void loadTwoLevels(int n, double[] covariance, int level, int next) {
        double[] z = transform.forward.values();
        double[] values = stack.values();
        int first = basis.columnOf[level] * transform.forward.stride();
        int second = basis.columnOf[next] * transform.forward.stride();
        int top = padRows(n);
        double firstSum = 0;
        double secondSum = 0;
        for (int row = 0; row < n; row++) {
            int to = places[row] * stack.stride() + top;
            double variance = covariance[places[row] * (n + 1)];
            values[to + level] = z[first + row];
            values[to + next] = z[second + row];
            firstSum += z[first + row] * z[first + row] * variance;
            secondSum += z[second + row] * z[second + row] * variance;
        }
        factoriser.magnitudes[level] = firstSum;
        factoriser.magnitudes[next] = secondSum;
    }

    /** Finds each row's place, looking first after the last one's. Returns how many have one. */
    private int match(int n, int[] given) {
        Arrays.fill(known, 0, n, false);
        int found = 0;
        for (int row = 0, next = 0; row < count; row++) {
            places[row] = -1;
            for (int tried = 0; tried < n && places[row] < 0; tried++, next++) {
                next = next < n ? next : 0;
                if (given[next] == ids[row] && !known[next]) {
                    places[row] = next;
                    known[next] = true;
                    found++;
                }
            }
        }
        return found;
    }

    private void remove(int row) {
        for (int level = 0; level < count; level++) {
            scratch[level] = transform.forward.get(row, basis.columnAt(level));
        }
        Reduction.isolate(basis, count, scratch);
        int column = basis.columnAt(--count);
        transform.remove(row, column);
        ids[row] = ids[count];
        places[row] = places[count];
        for (int level = 0; level < count; level++) {
            if (basis.columnAt(level) == count) {
                basis.columnOf[basis.slotAt[level]] = column;
            }
        }
    }
}
