package org.phasefix.verification.reference;

import java.util.Arrays;

/**
 * A matrix whose elements are sums of two doubles, which gives 31 digits. It is quick enough for sizes that {@link
 * Exact} is not, and shares no code with the kernels.
 */
public record Wide(int rows, int columns, double[] high, double[] low) {
    public static Wide of(int rows, int columns, double[] columnMajor) {
        return new Wide(rows, columns, Arrays.copyOf(columnMajor, rows * columns), new double[rows * columns]);
    }

    public static Wide symmetric(int n, double[] lower) {
        Wide result = of(n, n, lower);
        Arrays.setAll(result.high, at -> lower[Math.min(at / n, at % n) * n + Math.max(at / n, at % n)]);
        return result;
    }

    public static Wide identity(int n) {
        Wide identity = of(n, n, new double[0]);
        for (int i = 0; i < n; i++) {
            identity.high[i * n + i] = 1;
        }
        return identity;
    }

    public double get(int row, int column) {
        return high[column * rows + row];
    }

    public Wide transposed() {
        Wide result = of(columns, rows, new double[0]);
        for (int at = 0; at < high.length; at++) {
            result.high[at % rows * columns + at / rows] = high[at];
            result.low[at % rows * columns + at / rows] = low[at];
        }
        return result;
    }

    public Wide plus(Wide other) {
        return plus(other, 1);
    }

    public Wide minus(Wide other) {
        return plus(other, -1);
    }

    public Wide times(Wide other) {
        Wide result = of(rows, other.columns, new double[0]);
        for (int at = 0; at < other.high.length; at++) {
            result.add(at / columns * rows, this, at % columns * rows, rows, other.high[at], other.low[at]);
        }
        return result;
    }

    /** Returns the lower triangular L with L L' = this. What is not positive definite gives NaN. */
    public Wide cholesky() {
        Wide rest = plus(this, 0);
        Wide l = of(rows, rows, new double[0]);
        for (int k = 0, at = 0; k < rows; k++, at += rows + 1) {
            double guess = 1 / Math.sqrt(rest.high[at]);
            Wide root = scalar(guess);
            double defect =
                    scalar(1).minus(rest.element(at).times(root).times(root)).get(0, 0);
            l.add(at, rest, at, rows - k, guess, guess * defect / 2);
            for (int j = 1; j < rows - k; j++) {
                rest.add(at + j * (rows + 1), l, at + j, rows - k - j, -l.high[at + j], -l.low[at + j]);
            }
        }
        return l;
    }

    /** Returns inv(this) B, where this is lower triangular. */
    public Wide solve(Wide b) {
        Wide rest = b.plus(b, 0);
        Wide x = of(rows, b.columns, new double[0]);
        for (int k = 0, diagonal = 0; k < rows; k++, diagonal += rows + 1) {
            double guess = 1 / high[diagonal];
            double defect =
                    scalar(1).minus(element(diagonal).times(scalar(guess))).get(0, 0);
            for (int at = k; at < x.high.length; at += rows) {
                x.add(at, rest, at, 1, guess, guess * defect);
                rest.add(at + 1, this, diagonal + 1, rows - k - 1, -x.high[at], -x.low[at]);
            }
        }
        return x;
    }

    /** Returns this' this. */
    public Wide gram() {
        return transposed().times(this);
    }

    /** Returns the inverse of a positive definite matrix. */
    public Wide inverse() {
        return cholesky().solve(identity(rows)).gram();
    }

    /**
     * Returns the trace of the inverse of this positive definite matrix, scaled to a unit diagonal, over n. That is no
     * more than its condition number.
     */
    public double leastCondition() {
        Wide w = cholesky().solve(identity(rows));
        double trace = 0;
        for (int at = 0; at < high.length; at++) {
            trace += w.high[at] * w.high[at] * get(at / rows, at / rows);
        }
        return trace / rows;
    }

    /** Returns the magnitudes of the elements. */
    public Wide abs() {
        return of(rows, columns, Arrays.stream(high).map(Math::abs).toArray());
    }

    public Wide block(int row, int column, int height, int width) {
        Wide result = of(height, width, new double[0]);
        for (int j = 0; j < width; j++) {
            result.add(j * height, this, (column + j) * rows + row, height, 1, 0);
        }
        return result;
    }

    /** Returns the largest error of a symmetric matrix's element, as a share of this one's two deviations. */
    public double scaledError(Wide actual) {
        Wide error = actual.minus(this);
        double worst = 0;
        for (int at = 0; at < high.length; at++) {
            double scale = Math.sqrt(get(at / rows, at / rows)) * Math.sqrt(get(at % rows, at % rows));
            worst = Math.max(worst, Math.abs(error.high[at]) / scale);
        }
        return worst;
    }

    private Wide plus(Wide other, double weight) {
        Wide result = new Wide(rows, columns, high.clone(), low.clone());
        result.add(0, other, 0, high.length, weight, 0);
        return result;
    }

    private static Wide scalar(double value) {
        return of(1, 1, new double[] {value});
    }

    private Wide element(int at) {
        return new Wide(1, 1, new double[] {high[at]}, new double[] {low[at]});
    }

    /** Adds a run of another matrix's elements, times a weight, to a run of these. */
    private void add(int to, Wide other, int from, int count, double weight, double weightLow) {
        for (int i = 0; i < count && weight != 0; i++) {
            double a = other.high[from + i];
            double product = a * weight;
            double sum = high[to + i] + product;
            double part = sum - product;
            double rest = (high[to + i] - part) + (product - (sum - part));
            rest += low[to + i] + Math.fma(a, weight, -product) + a * weightLow + other.low[from + i] * weight;
            high[to + i] = sum + rest;
            low[to + i] = rest - (high[to + i] - sum);
        }
    }
}
