package org.phasefix.verification.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.UpdateProblem;

/** The kernels' results by their definitions. */
public final class Textbook {
    /** Beyond this size, 60 digits take too long, and 31 serve. */
    private static final int LARGEST_EXACT = 6;

    private Textbook() {}

    public record Posterior(double[] x, double[] p) {}

    public record Candidate(double[] integers, double norm) {}

    /** K = P H inv(H'PH + R); x + K v; P - K H'P. */
    public static Posterior update(UpdateProblem problem) {
        return problem.n() > LARGEST_EXACT ? updateWide(problem) : updateExactly(problem);
    }

    private static Posterior updateWide(UpdateProblem problem) {
        Wide p = Wide.symmetric(problem.n(), problem.p());
        Wide h = Wide.of(problem.n(), problem.m(), problem.h());
        Wide cross = p.times(h);
        Wide gain = cross.times(h.transposed()
                .times(cross)
                .plus(Wide.symmetric(problem.m(), problem.r()))
                .inverse());
        Wide correction = gain.times(Wide.of(problem.m(), 1, problem.innovations()));
        return new Posterior(
                Wide.of(problem.n(), 1, problem.x()).plus(correction).high(),
                p.minus(gain.times(cross.transposed())).high());
    }

    private static Posterior updateExactly(UpdateProblem problem) {
        Exact p = Exact.symmetric(problem.n(), problem.p());
        Exact h = Exact.of(problem.n(), problem.m(), problem.h());
        Exact cross = p.times(h);
        Exact gain = cross.times(h.transposed()
                .times(cross)
                .plus(Exact.symmetric(problem.m(), problem.r()))
                .inverse());
        return new Posterior(
                Exact.of(problem.n(), 1, problem.x())
                        .plus(gain.times(Exact.of(problem.m(), 1, problem.innovations())))
                        .toArray(),
                p.minus(gain.times(cross.transposed())).toArray());
    }

    /** Returns (a - z)' inv(Q) (a - z). */
    public static double norm(IntegerProblem problem, double[] integers) {
        Wide residual = Wide.of(problem.n(), 1, problem.floats()).minus(Wide.of(problem.n(), 1, integers));
        return Wide.symmetric(problem.n(), problem.covariance())
                .cholesky()
                .solve(residual)
                .gram()
                .get(0, 0);
    }

    /** Returns every integer vector with a norm up to the limit, best first, by trying the whole box round them. */
    public static List<Candidate> bruteForce(IntegerProblem problem, double limit) {
        int n = problem.n();
        double[] precision = Exact.symmetric(n, problem.covariance()).inverse().toArray();
        List<Candidate> found = new ArrayList<>();
        visit(problem, precision, limit, new double[n], 0, found);
        found.sort(Comparator.comparingDouble(Candidate::norm));
        return found;
    }

    private static void visit(
            IntegerProblem problem, double[] precision, double limit, double[] z, int axis, List<Candidate> found) {
        int n = problem.n();
        double[] a = problem.floats();
        if (axis == n) {
            double norm = 0;
            for (int at = 0; at < n * n; at++) {
                norm += (a[at / n] - z[at / n]) * precision[at] * (a[at % n] - z[at % n]);
            }
            if (norm <= limit) {
                found.add(new Candidate(z.clone(), norm));
            }
            return;
        }
        double reach = Math.sqrt(limit * problem.covariance()[axis * n + axis]);
        for (z[axis] = Math.ceil(a[axis] - reach) + 0.0; z[axis] <= a[axis] + reach; z[axis]++) {
            visit(problem, precision, limit, z, axis + 1, found);
        }
    }
}
