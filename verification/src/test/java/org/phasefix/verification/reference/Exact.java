package org.phasefix.verification.reference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A matrix in 60-digit arithmetic, with the textbook's algorithms. It shares no code with the kernels. */
public record Exact(BigDecimal[][] cells) {
    private static final MathContext DIGITS = new MathContext(60);

    public static Exact of(int rows, int columns, double[] columnMajor) {
        return build(rows, columns, (i, j) -> new BigDecimal(columnMajor[j * rows + i]));
    }

    public static Exact symmetric(int n, double[] lower) {
        return build(n, n, (i, j) -> new BigDecimal(lower[Math.min(i, j) * n + Math.max(i, j)]));
    }

    public static Exact diagonal(double[] values) {
        return build(values.length, values.length, (i, j) -> i.equals(j) ? new BigDecimal(values[i]) : BigDecimal.ZERO);
    }

    public Exact transposed() {
        return build(columns(), cells.length, (i, j) -> cells[j][i]);
    }

    public Exact plus(Exact other) {
        return build(cells.length, columns(), (i, j) -> cells[i][j].add(other.cells[i][j], DIGITS));
    }

    public Exact minus(Exact other) {
        return build(cells.length, columns(), (i, j) -> cells[i][j].subtract(other.cells[i][j], DIGITS));
    }

    public Exact times(Exact other) {
        return build(cells.length, other.columns(), (i, j) -> {
            BigDecimal sum = BigDecimal.ZERO;
            for (int k = 0; k < columns(); k++) {
                if (cells[i][k].signum() != 0 && other.cells[k][j].signum() != 0) {
                    sum = sum.add(cells[i][k].multiply(other.cells[k][j]), DIGITS);
                }
            }
            return sum;
        });
    }

    /** Gauss-Jordan elimination with partial pivoting. */
    public Exact inverse() {
        int n = cells.length;
        BigDecimal[][] rows =
                build(n, 2 * n, (i, j) -> j < n ? cells[i][j] : BigDecimal.valueOf(j - n == i ? 1 : 0)).cells;
        for (int k = 0; k < n; k++) {
            int column = k;
            Arrays.sort(
                    rows, k, n, Comparator.comparing(row -> row[column].abs().negate()));
            BigDecimal pivot = rows[k][k];
            Arrays.setAll(rows[k], j -> rows[column][j].divide(pivot, DIGITS));
            for (int i = 0; i < n; i++) {
                BigDecimal factor = rows[i][k];
                for (int j = 0; i != k && j < 2 * n; j++) {
                    rows[i][j] = rows[i][j].subtract(factor.multiply(rows[k][j]), DIGITS);
                }
            }
        }
        return build(n, n, (i, j) -> rows[i][n + j]);
    }

    public double[] toArray() {
        return IntStream.range(0, cells.length * columns())
                .mapToDouble(at -> cells[at % cells.length][at / cells.length].doubleValue())
                .toArray();
    }

    private int columns() {
        return cells[0].length;
    }

    private static Exact build(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> cell) {
        BigDecimal[][] cells = new BigDecimal[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                cells[i][j] = cell.apply(i, j);
            }
        }
        return new Exact(cells);
    }
}
