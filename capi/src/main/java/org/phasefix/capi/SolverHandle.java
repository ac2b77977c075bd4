package org.phasefix.capi;

import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;
import org.phasefix.lambda.AcceptanceTest;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;

/** A {@code phasefix_solver}: a solver with room for copies of the host's arrays. */
final class SolverHandle {
    private final LambdaSolver solver;
    private final double[] floats;
    private final double[] covariance;
    private final double[] fixed;
    private final double[] norms;
    private double risk = OddsTest.DEFAULT_RISK;
    private AcceptanceTest test = OddsTest.of(risk);

    SolverHandle(int maxAmbiguities, int maxCandidates) {
        solver = new LambdaSolver(maxAmbiguities, maxCandidates);
        floats = new double[maxAmbiguities];
        covariance = new double[maxAmbiguities * maxAmbiguities];
        fixed = new double[maxAmbiguities * maxCandidates];
        norms = new double[maxCandidates];
    }

    synchronized void setNodeBudget(long budget) {
        solver.setNodeBudget(budget);
    }

    synchronized Status solve(int n, int candidates, long floatsAt, long covarianceAt, long fixedAt, long normsAt) {
        Checks.size("candidates", candidates, 1, norms.length);
        load(n, floatsAt, covarianceAt, fixedAt, normsAt);
        return store(solver.solve(n, candidates, floats, covariance, fixed, norms), n, candidates, fixedAt, normsAt);
    }

    synchronized Status decide(
            int n, double givenRisk, long floatsAt, long covarianceAt, long fixedAt, long normAt, long acceptedAt) {
        Memory.writeInt(0, Memory.require("accepted", acceptedAt));
        if (givenRisk != risk) {
            test = OddsTest.of(givenRisk);
            risk = givenRisk;
        }
        load(n, floatsAt, covarianceAt, fixedAt, normAt);
        Status status = solver.decide(n, test, floats, covariance, fixed, norms);
        Memory.writeInt(solver.wasAccepted() ? 1 : 0, acceptedAt);
        return store(status, n, 1, fixedAt, normAt);
    }

    private void load(int n, long floatsAt, long covarianceAt, long fixedAt, long normsAt) {
        Checks.size("n", n, 1, floats.length);
        Memory.require("fixed", fixedAt);
        Memory.require("norms", normsAt);
        Memory.read("floats", floatsAt, floats, n);
        Memory.read("covariance", covarianceAt, covariance, n * n);
    }

    private Status store(Status status, int n, int candidates, long fixedAt, long normsAt) {
        if (status == Status.OK || status == Status.BUDGET_SPENT) {
            Memory.write(fixed, n * candidates, fixedAt);
            Memory.write(norms, candidates, normsAt);
        }
        return status;
    }
}
