package org.phasefix.bench;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.phasefix.gnss.sim.UpdateProblem;

/** The dense Kalman update as an EJML user would write it: with workspaces, and Cholesky for the gain. */
final class EjmlUpdate {
    private final DMatrixRMaj design = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj covariance = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj state = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj innovations = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj cross = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj total = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj gain = new DMatrixRMaj(1, 1);
    private final LinearSolverDense<DMatrixRMaj> solver;

    EjmlUpdate(int maxMeasurements) {
        solver = LinearSolverFactory_DDRM.chol(maxMeasurements);
    }

    /** Row-major, the columns of H are the rows of the design matrix. */
    boolean apply(UpdateProblem problem, double[] x, double[] p) {
        int n = problem.n();
        int m = problem.m();
        wrap(design, m, n, problem.h());
        wrap(covariance, n, n, p);
        wrap(state, n, 1, x);
        wrap(innovations, m, 1, problem.innovations());
        total.set(m, m, true, problem.r());
        CommonOps_DDRM.mult(design, covariance, cross);
        CommonOps_DDRM.multAddTransB(cross, design, total);
        if (!solver.setA(total)) {
            return false;
        }
        solver.solve(cross, gain);
        CommonOps_DDRM.multAddTransA(gain, innovations, state);
        CommonOps_DDRM.multAddTransA(-1, gain, cross, covariance);
        return true;
    }

    static void wrap(DMatrixRMaj matrix, int rows, int columns, double[] values) {
        matrix.data = values;
        matrix.numRows = rows;
        matrix.numCols = columns;
    }
}
