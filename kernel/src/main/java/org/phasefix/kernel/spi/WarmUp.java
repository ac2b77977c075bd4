package org.phasefix.kernel.spi;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Gets a back end's loops compiled. Until C2 has done that, each vector is an object, so a loop that allocates nothing
 * is a loop that is ready. The inputs are tiny, to keep the garbage small, but reach every branch.
 */
final class WarmUp {
    private static final int CALLS_PER_ROUND = 256;
    private static final int MAX_ROUNDS = 400;
    private static final int PATIENT_ROUNDS = 100;
    private static final int MAX_ATTEMPTS = 8;
    private static final int ROWS = 48;
    private static final int ORDER = 20;
    private static final int LOOPS = 15;

    /** Warming up leaves a few hundred megabytes of garbage, which a JVM without a collector must have room for. */
    private static final long LEAST_UNCOLLECTED_HEAP = 1L << 30;

    private final Kernels kernels;
    private final LongSupplier allocated = allocationCounter();
    private final LongSupplier compilerMillis;
    private final PaddedMatrix a = new PaddedMatrix(ROWS, ORDER);
    private final PaddedMatrix c = new PaddedMatrix(ROWS, ORDER);
    private final int[] columns = new int[ORDER];
    private final double[] values = new double[ROWS];
    private final double[] square = new double[ORDER * ORDER];
    private final double[] bounds = new double[ORDER];
    private final int[] keys = new int[ROWS + Kernels.KEY_BLOCK];
    private final SparseColumns sparse = new SparseColumns(4, 6);

    private WarmUp(Kernels kernels, LongSupplier compilerMillis) {
        this.kernels = kernels;
        this.compilerMillis = compilerMillis;
        a.clear(ROWS, ORDER);
        c.clear(ROWS, ORDER);
        for (int j = 0; j < 4; j++) { // column j lists j elements
            sparse.starts[j + 1] = sparse.starts[j] + j;
        }
    }

    static boolean isAffordable() {
        return hasCollector() || Runtime.getRuntime().maxMemory() >= LEAST_UNCOLLECTED_HEAP;
    }

    private static boolean hasCollector() {
        return !"true".equals(VmOptions.get("UseEpsilonGC"));
    }

    /** Returns false if a loop still allocates after a generous time, as it does where C2 cannot vectorise it. */
    static boolean run(Kernels kernels) {
        return run(kernels, Jit.clock());
    }

    /** The clock gives the milliseconds that the JIT has worked. */
    static boolean run(Kernels kernels, LongSupplier compilerMillis) {
        WarmUp warmUp = new WarmUp(kernels, compilerMillis);
        boolean ready = true;
        for (int loop = 0; loop < LOOPS && ready; loop++) {
            ready = warmUp.compile(loop);
        }
        return ready;
    }

    /** Returns false if the thread was interrupted. */
    static boolean pause(long milliseconds) {
        try {
            Thread.sleep(milliseconds);
            return true;
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** A failure proves nothing if the JIT was busy for most of the attempt: the loop may still be in its queue. */
    private boolean compile(int loop) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            long start = System.nanoTime();
            long workedBefore = compilerMillis.getAsLong();
            if (rehearse(loop)) {
                return true;
            }
            long worked = compilerMillis.getAsLong() - workedBefore;
            boolean busy = 2 * worked > (System.nanoTime() - start) / 1_000_000;
            if (!busy || !hasCollector() || Thread.currentThread().isInterrupted()) {
                break;
            }
        }
        return false;
    }

    /** Two other back ends pass through the same calls. Else C2 would inline a loop here, and ready only that copy. */
    private boolean rehearse(int loop) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            long before = allocated.getAsLong();
            for (int call = 0; call < CALLS_PER_ROUND; call++) {
                call(kernels, loop, call);
                if (call % 8 == 0) {
                    call(Backends.scalar(), loop, call);
                    call(AdaptiveKernels.INSTANCE, loop, call);
                }
            }
            if (before < 0 ? round >= 2 * PATIENT_ROUNDS : allocated.getAsLong() == before) {
                return true;
            }
            if (!pause(round < PATIENT_ROUNDS ? 1 : round / 28)) { // gives the compiler the core
                return false;
            }
        }
        return false;
    }

    private void call(Kernels kernels, int loop, int variant) {
        int rows = variant % 8 == 0 ? 1 + variant / 8 * 7 % ROWS : 1 + variant % 3;
        int depth = variant / 3 % 4;
        switch (loop) {
            case 0 -> // long sums get a tile compiled by itself, before the loop that would inline it
                kernels.subtractPanelProduct(a, 0, 0, 0, variant % ORDER, c, 0, 0, 1);
            case 1 -> kernels.subtractPanelProduct(a, 0, 0, 0, depth, c, 0, 0, 1 + variant * 7 % ROWS);
            case 2 -> kernels.solvePanel(a, 0, variant % 5, rows);
            case 3 ->
                kernels.combineColumns(
                        a, variant % 9, 1 + variant * 7 % ROWS, columns, values, 0, variant % ORDER, c.values(), 0);
            case 4 -> kernels.addScaledColumn(a, 0, 1, c, 0, 1, rows);
            case 5 -> kernels.exchangeColumns(a, 0, 1, 1, rows);
            case 6 -> kernels.scaleColumn(a, 0, 1, variant % 9, rows);
            case 7 -> kernels.copySymmetric(3 + variant % 14, square, 16, square, 16);
            case 8 -> {
                square[variant % ROWS] = variant & 2;
                kernels.nonZeroMask(square, 0, variant % 8 == 0 ? Long.SIZE : variant % ROWS);
            }
            case 9 -> kernels.rank(rows, keys, keys);
            case 10 -> kernels.multiplySparse(a, rows, sparse, depth, Math.min(4, depth + 1 + variant % 2), c, 0);
            case 11 -> kernels.addScaledPanel(a, 0, 1, 1, 1, 1, c, 0, rows);
            case 12 -> kernels.normalise(c, Math.min(rows, ORDER));
            case 13 -> kernels.completePanel(a, depth * PaddedMatrix.PANEL);
            default -> {
                Arrays.fill(bounds, 10);
                bounds[variant * 7 % ORDER] = variant % 3 == 0 ? 10 : Double.NaN;
                kernels.loadBounded(variant % 8 == 0 ? ORDER : variant % 16 == 1 ? 1 : 7 + depth, square, bounds, a);
            }
        }
    }

    /** The counter gives -1 where the JVM does not say. */
    private static LongSupplier allocationCounter() {
        try {
            return ((ThreadMXBean) ManagementFactory.getThreadMXBean())::getCurrentThreadAllocatedBytes;
        } catch (LinkageError | RuntimeException unsupported) {
            return () -> -1;
        }
    }
}
