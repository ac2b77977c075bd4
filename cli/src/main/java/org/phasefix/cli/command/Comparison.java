package org.phasefix.cli.command;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.foreign.Rtklib;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;

/** Runs problems through Phasefix and RTKLIB, and keeps the worst differences. */
final class Comparison {
    /** Of a squared norm, relative. */
    private static final double NORM_TOLERANCE = 1e-6;

    /** Of a state, in its posterior standard deviation. */
    private static final double STATE_TOLERANCE = 1e-4;

    /** Of a covariance, in the product of the two prior deviations, since that is what its rounding scales with. */
    private static final double COVARIANCE_TOLERANCE = 1e-5;

    /** Of an inverse, in its largest element. */
    private static final double INVERSE_TOLERANCE = 1e-6;

    private final Rtklib rtklib;
    private final Backend backend;
    private final Map<String, Double> worst = new LinkedHashMap<>();
    private int compared;
    private int abandoned;
    private int disagreements;

    Comparison(Rtklib rtklib, Backend backend) {
        this.rtklib = rtklib;
        this.backend = backend;
    }

    int disagreements() {
        return disagreements;
    }

    void compare(IntegerProblem problem) {
        int n = problem.n();
        double[] covariance = symmetric(n, problem.covariance());
        double[] ours = new double[2 * n];
        double[] ourNorms = new double[2];
        double[] theirs = new double[2 * n];
        double[] theirNorms = new double[2];
        // RTKLIB loses digits on large floats, so it gets the fractions, and the whole cycles are added back.
        double[] fractions = Arrays.stream(problem.floats())
                .map(value -> value - Math.rint(value))
                .toArray();
        Status status = new LambdaSolver(n, 2, backend).solve(n, 2, problem.floats(), covariance, ours, ourNorms);
        if (!bothFinished(status, rtklib.lambda(n, 2, fractions, covariance, theirs, theirNorms))) {
            return;
        }
        boolean agree = true;
        for (int rank = 0; rank < 2; rank++) {
            double difference = Math.abs(ourNorms[rank] - theirNorms[rank]) / Math.max(theirNorms[rank], 1e-9);
            agree &= note("norm", difference, NORM_TOLERANCE);
            boolean same = true;
            for (int i = 0; i < n; i++) {
                same &= ours[rank * n + i] == Math.rint(theirs[rank * n + i]) + Math.rint(problem.floats()[i]);
            }
            agree &= same || isTied(problem, covariance, rank);
        }
        double[] inverse = new double[n * n];
        if (new LinearAlgebra(n, backend).invert(n, covariance, inverse) == Status.OK
                && rtklib.matinv(n, covariance) == 0) {
            double largest = Arrays.stream(inverse).max().orElseThrow();
            for (int i = 0; i < n * n; i++) {
                agree &= note("inverse", Math.abs(inverse[i] - covariance[i]) / largest, INVERSE_TOLERANCE);
            }
        }
        disagreements += agree ? 0 : 1;
    }

    void compare(UpdateProblem problem) {
        int n = problem.n();
        int m = problem.m();
        double[] prior = symmetric(n, problem.p());
        double[] r = symmetric(m, problem.r());
        // RTKLIB takes a state of zero as absent. The correction does not depend on the state, so all start at one.
        double[] ours = new double[n];
        Arrays.fill(ours, 1);
        double[] theirs = ours.clone();
        double[] ourP = prior.clone();
        double[] theirP = prior.clone();
        Status status = new KalmanUpdate(n, m, backend).apply(n, m, ours, ourP, problem.h(), problem.innovations(), r);
        if (!bothFinished(status, rtklib.filter(n, m, theirs, theirP, problem.h(), problem.innovations(), r))) {
            return;
        }
        boolean agree = true;
        for (int j = 0; j < n; j++) {
            agree &= note("state", share(ours[j] - theirs[j], ourP[j * n + j]), STATE_TOLERANCE);
            for (int i = 0; i < n; i++) {
                double difference = share(ourP[j * n + i] - theirP[j * n + i], prior[i * n + i] * prior[j * n + j]);
                agree &= note("covariance", difference, COVARIANCE_TOLERANCE);
            }
        }
        disagreements += agree ? 0 : 1;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(compared + " compared, " + disagreements + " disagree");
        if (abandoned > 0) {
            text.append(", ").append(abandoned).append(" that RTKLIB gave up");
        }
        worst.forEach((name, value) -> text.append(String.format(Locale.ROOT, "; worst %s %.1e", name, value)));
        return text.toString();
    }

    boolean comparedAny() {
        return compared > 0;
    }

    private boolean bothFinished(Status ours, int theirs) {
        abandoned += theirs != 0 ? 1 : 0;
        compared += theirs == 0 ? 1 : 0;
        disagreements += theirs == 0 && ours != Status.OK ? 1 : 0;
        return theirs == 0 && ours == Status.OK;
    }

    /** Two vectors with equal norms may come in either order. */
    private boolean isTied(IntegerProblem problem, double[] covariance, int rank) {
        int n = problem.n();
        double[] norms = new double[3];
        new LambdaSolver(n, 3, backend).solve(n, 3, problem.floats(), covariance, new double[3 * n], norms);
        double gap = Math.min(norms[rank + 1] - norms[rank], norms[1] - norms[0]);
        return gap <= NORM_TOLERANCE * norms[rank];
    }

    private boolean note(String name, double difference, double tolerance) {
        worst.merge(name, difference, Math::max);
        return difference <= tolerance;
    }

    private static double share(double difference, double squaredScale) {
        return difference == 0 ? 0 : Math.abs(difference) / Math.sqrt(squaredScale);
    }

    /** Phasefix reads one triangle and RTKLIB both, so both get the same. */
    private static double[] symmetric(int n, double[] matrix) {
        return IntStream.range(0, n * n)
                .mapToDouble(at -> matrix[Math.min(at / n, at % n) * n + Math.max(at / n, at % n)])
                .toArray();
    }
}
