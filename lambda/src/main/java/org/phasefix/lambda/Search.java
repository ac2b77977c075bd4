package org.phasefix.lambda;

import static org.phasefix.kernel.spi.PaddedMatrix.PANEL;

import org.jspecify.annotations.Nullable;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * MLAMBDA search (Chang, Yang and Zhou 2005): depth first, each level's integers from the nearest outwards, inside an
 * ellipsoid that shrinks to the worst candidate kept.
 *
 * <p>All floats are conditioned only once for each panel of four levels. Within a panel the next level's float alone is
 * worked out, so a branch that dies early costs no pass over the others.
 */
final class Search {
    private final Basis basis;
    private final Shortlist shortlist;

    /** Column k holds every slot's float, conditioned on the integers of the panels before k. */
    private final PaddedMatrix conditioned;

    private final Level[] levels;
    private long nodes;

    Search(int capacity, Basis basis, Shortlist shortlist) {
        this.basis = basis;
        this.shortlist = shortlist;
        conditioned = new PaddedMatrix(capacity, capacity / PANEL + 1);
        levels = new Level[capacity];
        for (int i = 0; i < capacity; i++) {
            levels[i] = new Level(i == 0 ? null : levels[i - 1]);
        }
    }

    /**
     * Fills the shortlist with vectors for the levels from {@code first} to before {@code depth}, whose floats are
     * already conditioned on any earlier ones. The budget is enforced only once there is a radius, so there always is a
     * result. With a decision, the list holds only what that needs.
     */
    Status run(int first, int depth, int candidates, @Nullable Decision decision, long budget) {
        shortlist.clear(candidates);
        prepare(first, depth);
        double[] floats = conditioned.values();
        double radius = Double.POSITIVE_INFINITY;
        long visited = 0;
        Level level = levels[0];
        Level last = levels[depth - first - 1];
        double residual = level.enter(basis.floatAt(first));
        while (visited < budget || radius == Double.POSITIVE_INFINITY) {
            visited++;
            double norm = level.normAbove + residual * residual * level.precision;
            if (!(norm < radius)) {
                if (level.up == null || radius == Double.POSITIVE_INFINITY) { // only an overflow lies outside that
                    nodes = visited;
                    return radius < Double.POSITIVE_INFINITY ? Status.OK : Status.NOT_FINITE;
                }
                level = level.up;
                residual = level.advance();
            } else if (level == last) {
                keep(first, depth, norm);
                radius = decision == null ? shortlist.radius() : decision.radius(shortlist);
                residual = level.advance();
            } else {
                if ((level.index & (PANEL - 1)) == 0 && level.index > 0) {
                    conditionOnPanelAbove(first, level);
                }
                Level next = levels[level.index + 1];
                residual = next.descendFrom(level, residual, norm, floats);
                level = next;
            }
        }
        nodes = visited;
        return Status.BUDGET_SPENT;
    }

    long nodes() {
        return nodes;
    }

    private void prepare(int first, int depth) {
        conditioned.reshape(basis.size);
        System.arraycopy(basis.floats.values, 0, conditioned.values(), 0, PaddedMatrix.padRows(basis.size));
        double[] u = basis.factor.values();
        int stride = basis.factor.stride();
        for (int i = 0; i < depth - first; i++) {
            Level level = levels[i];
            int slot = basis.slotAt[Math.min(first + i + 1, depth - 1)];
            int at = (first + i) * stride + slot;
            int inPanel = i % PANEL;
            level.precision = 1 / basis.variances[first + i];
            level.nextFloatAt = i / PANEL * conditioned.stride() + slot;
            level.regression0 = u[at];
            level.regression1 = inPanel > 0 ? u[at - stride] : 0;
            level.regression2 = inPanel > 1 ? u[at - 2 * stride] : 0;
            level.regression3 = inPanel > 2 ? u[at - 3 * stride] : 0;
        }
    }

    private void conditionOnPanelAbove(int first, Level level) {
        int top = level.index - PANEL;
        basis.kernels.addScaledPanel(
                basis.factor,
                first + top,
                level.residual4,
                level.residual3,
                level.residual2,
                level.residual1,
                conditioned,
                top / PANEL,
                basis.size);
    }

    /** Puts the integers of the present path on the shortlist. */
    private void keep(int first, int depth, double norm) {
        double[] vectors = shortlist.vectors();
        int offset = shortlist.admit(norm) + first;
        for (int i = 0; i < depth - first; i++) {
            vectors[offset + i] = levels[i].integer;
        }
    }
}
