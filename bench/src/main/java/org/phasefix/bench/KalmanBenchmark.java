package org.phasefix.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.foreign.Rtklib;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;

/** The EKF update from RTKLIB's dense arguments. Every implementation pays for copying x and P, which it changes. */
@State(Scope.Thread)
public class KalmanBenchmark {
    @Param({"n=24", "n=48"})
    public String problems = "";

    @Param({"vector", "scalar", Peers.RTKLIB, Peers.EJML})
    public String implementation = "";

    private Shuffle<UpdateProblem> shuffle;
    private Predicate<UpdateProblem> apply;
    private double[] x;
    private double[] p;

    @Setup
    public void setUp() throws IOException {
        List<UpdateProblem> all = Problems.updates(problems);
        shuffle = new Shuffle<>(all);
        int states = all.stream().mapToInt(UpdateProblem::n).max().orElseThrow();
        int rows = all.stream().mapToInt(UpdateProblem::m).max().orElseThrow();
        x = new double[states];
        p = new double[states * states];
        if (Peers.isRtklib(implementation)) {
            Rtklib rtklib = Peers.rtklib(implementation);
            apply = u -> rtklib.filter(u.n(), u.m(), x, p, u.h(), u.innovations(), u.r()) == 0;
        } else if (implementation.equals(Peers.EJML)) {
            EjmlUpdate update = new EjmlUpdate(rows);
            apply = u -> update.apply(u, x, p);
        } else if (implementation.startsWith(Peers.EIGEN)) {
            EigenUpdate update = Peers.eigen(implementation);
            apply = u -> update.apply(u, x, p);
        } else {
            KalmanUpdate update = new KalmanUpdate(states, rows, Backend.named(implementation));
            apply = u -> update.apply(u.n(), u.m(), x, p, u.h(), u.innovations(), u.r()) == Status.OK;
        }
    }

    @Benchmark
    public boolean ekf() {
        UpdateProblem problem = shuffle.next();
        System.arraycopy(problem.x(), 0, x, 0, problem.n());
        System.arraycopy(problem.p(), 0, p, 0, problem.n() * problem.n());
        return apply.test(problem);
    }
}
