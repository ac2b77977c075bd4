package org.phasefix.kernel.spi;

/** A back end that leaves the loops to another. */
public abstract class ForwardingKernels implements Kernels {
    protected ForwardingKernels() {}

    protected abstract Kernels delegate();

    @Override
    public final void subtractPanelProduct(
            PaddedMatrix a,
            int rowShift,
            int columnShift,
            int kFrom,
            int kTo,
            PaddedMatrix c,
            int column,
            int rowFrom,
            int rowTo) {
        delegate().subtractPanelProduct(a, rowShift, columnShift, kFrom, kTo, c, column, rowFrom, rowTo);
    }

    @Override
    public final void solvePanel(PaddedMatrix a, int column, int rowFrom, int rowTo) {
        delegate().solvePanel(a, column, rowFrom, rowTo);
    }

    @Override
    public final void combineColumns(
            PaddedMatrix a,
            int rowFrom,
            int rowTo,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out,
            int outOffset) {
        delegate().combineColumns(a, rowFrom, rowTo, columns, weights, from, to, out, outOffset);
    }

    @Override
    public final void multiplySparse(
            PaddedMatrix a, int rows, SparseColumns b, int from, int to, PaddedMatrix c, int at) {
        delegate().multiplySparse(a, rows, b, from, to, c, at);
    }

    @Override
    public final void addScaledColumn(
            PaddedMatrix a, int column, double weight, PaddedMatrix c, int source, int target, int rows) {
        delegate().addScaledColumn(a, column, weight, c, source, target, rows);
    }

    @Override
    public final void addScaledPanel(
            PaddedMatrix a,
            int column,
            double w0,
            double w1,
            double w2,
            double w3,
            PaddedMatrix c,
            int target,
            int rows) {
        delegate().addScaledPanel(a, column, w0, w1, w2, w3, c, target, rows);
    }

    @Override
    public final void scaleColumn(PaddedMatrix a, int column, double factor, int rowFrom, int rowTo) {
        delegate().scaleColumn(a, column, factor, rowFrom, rowTo);
    }

    @Override
    public final void normalise(PaddedMatrix a, int n) {
        delegate().normalise(a, n);
    }

    @Override
    public final void exchangeColumns(PaddedMatrix a, int column, double before, double after, int rows) {
        delegate().exchangeColumns(a, column, before, after, rows);
    }

    @Override
    public final void copySymmetric(int n, double[] source, int sourceStride, double[] target, int targetStride) {
        delegate().copySymmetric(n, source, sourceStride, target, targetStride);
    }

    @Override
    public final boolean loadBounded(int n, double[] source, double[] bounds, PaddedMatrix target) {
        return delegate().loadBounded(n, source, bounds, target);
    }

    @Override
    public final void completePanel(PaddedMatrix a, int column) {
        delegate().completePanel(a, column);
    }

    @Override
    public final void rank(int n, int[] keys, int[] ranks) {
        delegate().rank(n, keys, ranks);
    }

    @Override
    public final long nonZeroMask(double[] values, int from, int count) {
        return delegate().nonZeroMask(values, from, count);
    }
}
