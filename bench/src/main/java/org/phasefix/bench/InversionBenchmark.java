package org.phasefix.bench;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.foreign.Rtklib;
import org.phasefix.foreign.internal.LapackKernels;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.KernelBackend;
import org.phasefix.kernel.spi.PaddedMatrix;

/**
 * Inversion of a symmetric positive definite matrix. {@code lapack} is the back end of that name, and {@code dpotri} is
 * nothing but the two LAPACK calls on a copy, which leave one triangle.
 */
@State(Scope.Thread)
public class InversionBenchmark {
    static final String BARE_LAPACK = "dpotri";

    @Param({"n=8", "n=64"})
    public String problems = "";

    @Param({"vector", "scalar", BARE_LAPACK, Peers.RTKLIB, Peers.EJML})
    public String implementation = "";

    private BooleanSupplier invert;

    @Setup
    public void setUp() {
        int n = Integer.parseInt(problems.substring(Problems.CONVERGED.length()));
        double[] matrix = new ProblemGenerator(1).covariance(n);
        double[] inverse = new double[n * n];
        invert = switch (implementation) {
            case Peers.RTKLIB, Peers.TUNED -> rtklib(n, matrix, inverse);
            case Peers.EJML -> ejml(n, matrix, inverse);
            case BARE_LAPACK -> bareLapack(n, matrix);
            default -> {
                LinearAlgebra algebra = new LinearAlgebra(n, Backend.named(implementation));
                yield () -> algebra.invert(n, matrix, inverse) == Status.OK;
            }
        };
    }

    @Benchmark
    public boolean inversion() {
        return invert.getAsBoolean();
    }

    private BooleanSupplier rtklib(int n, double[] matrix, double[] inverse) {
        Rtklib rtklib = Peers.rtklib(implementation);
        return () -> {
            System.arraycopy(matrix, 0, inverse, 0, n * n);
            return rtklib.matinv(n, inverse) == 0;
        };
    }

    private static BooleanSupplier ejml(int n, double[] matrix, double[] inverse) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(n);
        DMatrixRMaj work = new DMatrixRMaj(n, n);
        DMatrixRMaj result = DMatrixRMaj.wrap(n, n, inverse);
        return () -> {
            System.arraycopy(matrix, 0, work.data, 0, n * n);
            boolean definite = solver.setA(work);
            solver.invert(result);
            return definite;
        };
    }

    private static BooleanSupplier bareLapack(int n, double[] matrix) {
        LapackKernels lapack = (LapackKernels) KernelBackend.kernelsOf(Backend.named(Peers.LAPACK));
        PaddedMatrix work = new PaddedMatrix(n, n);
        work.clear(n, n);
        return () -> {
            work.loadLower(n, matrix);
            return lapack.invertInPlace(work, n);
        };
    }
}
