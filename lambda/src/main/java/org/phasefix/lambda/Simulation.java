package org.phasefix.lambda;

import java.util.random.RandomGenerator;
import org.phasefix.kernel.Status;

/** The Monte Carlo success rate of least squares, for a solver's kept reduction. */
final class Simulation implements RandomGenerator {
    private final LambdaSolver solver;
    private final Batch batch;
    private long state;

    Simulation(int capacity, LambdaSolver solver) {
        this.solver = solver;
        batch = new Batch(capacity, solver);
    }

    /** Draws floats around zero, and returns how many of them are fixed to zero. */
    int successes(int samples, long seed) {
        int n = solver.reducedSize();
        state = seed;
        batch.regressions.load(n);
        int successes = 0;
        for (int left = samples; left > 0; left -= Batch.VECTORS) {
            int count = Math.min(left, Batch.VECTORS);
            for (int level = 0; level < n; level++) {
                double sigma = Math.sqrt(solver.basis.variances[level]);
                for (int row = 0; row < count; row++) {
                    batch.original.set(row, level, sigma * nextGaussian());
                }
            }
            batch.regressions.apply(n, batch.original, count, batch.floats);
            batch.bootstrap(count);
            for (int row = 0; row < count; row++) {
                successes += isRight(n, row) ? 1 : 0;
            }
        }
        return successes;
    }

    /** SplitMix64 (Steele, Lea and Flood 2014). The JDK's quick generators cannot be seeded without allocating. */
    @Override
    public long nextLong() {
        state += 0x9E3779B97F4A7C15L;
        long bits = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }

    private boolean isRight(int n, int row) {
        boolean proven = batch.isProven(row);
        boolean right = proven || batch.search(row, 1) == Status.OK;
        for (int level = 0; right && level < n; level++) {
            right = (proven ? batch.integers.get(row, level) : solver.shortlist.integer(0, level)) == 0;
        }
        return right;
    }
}
