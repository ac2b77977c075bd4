package org.phasefix.io.product;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Input;

/** Reads saved kernel problems. Matrices are column-major, which for a covariance is the same as row by row. */
public final class ProblemReader {
    private static final int MAX_SIZE = 2000;

    /** Saved covariances are rounded, and those out of a filter are a little asymmetric; in correlation. */
    private static final double ASYMMETRY = 1e-3;

    private ProblemReader() {}

    /**
     * Reads integer problems: each as n, the floats and Q; or one alone as a table, with the floats as a row above or
     * below Q or a column beside it.
     */
    public static List<IntegerProblem> readIntegerProblems(Input input) throws IOException {
        return integerProblems(input, NumberTable.read(input));
    }

    /** Reads Kalman updates, each as n, m, x, P, H, the innovations and R. */
    public static List<UpdateProblem> readUpdateProblems(Input input) throws IOException {
        List<UpdateProblem> problems = updates(NumberTable.read(input).numbers());
        if (problems.isEmpty()) {
            throw new InputException(input.name() + ": the numbers do not fit n, m, x, P, H, innovations, R");
        }
        return problems;
    }

    /** Reads a file of either kind, and adds its problems to the list of that kind. */
    public static void readEither(Input input, List<IntegerProblem> integers, List<UpdateProblem> updates)
            throws IOException {
        NumberTable.Content table = NumberTable.read(input);
        List<UpdateProblem> found = counted(table.numbers()).isEmpty() ? updates(table.numbers()) : List.of();
        if (found.isEmpty()) {
            integers.addAll(integerProblems(input, table));
        }
        updates.addAll(found);
    }

    /** An empty cell is the likeliest cause of a table that does not fit. */
    private static List<IntegerProblem> integerProblems(Input input, NumberTable.Content table) throws InputException {
        try {
            List<IntegerProblem> problems = integerProblems(input.name(), table);
            if (table.gapIsInner()) {
                input.warnings().warn(input.name() + ": " + table.gap() + "; empty cells are passed over");
            }
            return problems;
        } catch (InputException misfit) {
            throw table.gap().isEmpty() ? misfit : new InputException(misfit.getMessage() + "; " + table.gap(), misfit);
        }
    }

    private static List<IntegerProblem> integerProblems(String name, NumberTable.Content table) throws InputException {
        double[] numbers = table.numbers();
        if (numbers.length == 0) {
            throw new InputException(name + ": the file holds no numbers");
        }
        List<IntegerProblem> problems = counted(numbers);
        if (!problems.isEmpty()) {
            if (!problems.stream().allMatch(ProblemReader::isSymmetric)) {
                throw new InputException(name + ": a covariance is not symmetric");
            }
            return problems;
        }
        int n = (int) Math.sqrt(numbers.length);
        if (n * (n + 1) != numbers.length) {
            throw new InputException(
                    name + ": " + numbers.length + " numbers are not n floats and an n x n covariance");
        }
        List<IntegerProblem> readings = tabulated(n, numbers, table.rowLengths());
        return List.of(readings.stream()
                .filter(ProblemReader::isSymmetric)
                .findFirst()
                .orElseThrow(() -> new InputException(name + ": the covariance is not symmetric")));
    }

    /** Returns the ways to read a table, the usual ones first. Symmetry tells which is meant. */
    private static List<IntegerProblem> tabulated(int n, double[] numbers, int[] rowLengths) {
        if (n == 1 || rowLengths.length != n || rowLengths[0] != n + 1) {
            return List.of(
                    new IntegerProblem(n, slice(numbers, 0, n), slice(numbers, n, n * n)),
                    new IntegerProblem(n, slice(numbers, n * n, n), slice(numbers, 0, n * n)));
        }
        return IntStream.of(0, n)
                .mapToObj(column -> new IntegerProblem(
                        n,
                        IntStream.range(0, n)
                                .mapToDouble(i -> numbers[i * (n + 1) + column])
                                .toArray(),
                        IntStream.range(0, numbers.length)
                                .filter(i -> i % (n + 1) != column)
                                .mapToDouble(i -> numbers[i])
                                .toArray()))
                .toList();
    }

    /** Returns the problems if the numbers are exactly a series of them, else none. */
    private static List<IntegerProblem> counted(double[] numbers) {
        List<IntegerProblem> problems = new ArrayList<>();
        for (int at = 0; at < numbers.length; ) {
            int n = size(numbers, at++);
            if (n == 0 || at + n + n * n > numbers.length) {
                return List.of();
            }
            problems.add(new IntegerProblem(n, slice(numbers, at, n), slice(numbers, at + n, n * n)));
            at += n + n * n;
        }
        return problems;
    }

    private static List<UpdateProblem> updates(double[] numbers) {
        List<UpdateProblem> problems = new ArrayList<>();
        for (int at = 0; at < numbers.length; ) {
            int n = size(numbers, at);
            int m = size(numbers, at + 1);
            int x = at + 2;
            int h = x + n + n * n;
            int v = h + n * m;
            at = v + m + m * m;
            if (n == 0 || m == 0 || at > numbers.length) {
                return List.of();
            }
            problems.add(new UpdateProblem(
                    n,
                    m,
                    slice(numbers, x, n),
                    slice(numbers, x + n, n * n),
                    slice(numbers, h, n * m),
                    slice(numbers, v, m),
                    slice(numbers, v + m, m * m)));
        }
        return problems;
    }

    /** A matrix with only its lower triangle filled in, column-major, counts as symmetric too. */
    private static boolean isSymmetric(IntegerProblem problem) {
        int n = problem.n();
        double[] q = problem.covariance();
        boolean symmetric = true;
        boolean onlyLower = true;
        for (int j = 0; j < n; j++) {
            for (int i = j + 1; i < n; i++) {
                double scale = Math.sqrt(Math.abs(q[i * n + i] * q[j * n + j]));
                symmetric &= Math.abs(q[j * n + i] - q[i * n + j]) <= ASYMMETRY * scale;
                onlyLower &= q[i * n + j] == 0;
            }
        }
        return symmetric || (onlyLower && n > 2);
    }

    private static int size(double[] numbers, int at) {
        boolean valid = at < numbers.length && numbers[at] >= 1 && numbers[at] <= MAX_SIZE && numbers[at] % 1 == 0;
        return valid ? (int) numbers[at] : 0;
    }

    private static double[] slice(double[] numbers, int from, int count) {
        return Arrays.copyOfRange(numbers, from, from + count);
    }
}
