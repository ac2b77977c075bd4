package org.phasefix.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.phasefix.filter.KalmanUpdate;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.gnss.sim.UpdateProblem;
import org.phasefix.lambda.LambdaSolver;

/**
 * For a new JVM: prints what the default constructors' kernels allocate, cold and after the warm-up that
 * the first release asked for. With an argument, it then prints hashes of every kernel's results.
 */
public final class ColdStart {
    private static final int CALLS = 16_000;

    /** The JVM makes a class's string constants as it compiles, which takes up to so many bytes in all. */
    private static final int STRINGS = 3000;

    private ColdStart() {}

    public static void main(String[] arguments) {
        ProblemGenerator generator = new ProblemGenerator(1);
        IntegerProblem integers = generator.integerProblem(14, 0.1);
        UpdateProblem u = generator.updateProblem(11);
        LambdaSolver solver = new LambdaSolver(64, 2);
        KalmanUpdate update = new KalmanUpdate(u.n(), u.m());
        double[] out = new double[u.p().length];
        double[] norms = new double[2];
        Runnable calls = () -> {
            solver.solve(integers.n(), 2, integers.floats(), integers.covariance(), out, norms);
            System.arraycopy(u.p(), 0, out, 0, out.length);
            update.apply(u.n(), u.m(), u.x(), out, u.h(), u.innovations(), u.r());
        };
        System.out.println("cold: " + bytes(calls) + " bytes");
        Backend.preferred().warmUp();
        System.out.println(
                "warm: " + bytes(calls) + " bytes, " + Backend.adaptive().name());
        if (arguments.length > 0) {
            System.out.println("bits: " + hash(Backend.scalar()) + " " + hash(Backend.vector()));
        }
    }

    /** The first call loads classes. */
    private static long bytes(Runnable calls) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        calls.run();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS; call++) {
            calls.run();
        }
        return Math.max(0, threads.getCurrentThreadAllocatedBytes() - before - STRINGS);
    }

    private static int hash(Backend backend) {
        return Arrays.deepHashCode(EverySize.results(backend).toArray());
    }
}
