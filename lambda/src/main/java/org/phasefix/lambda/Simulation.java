package org.phasefix.lambda;

import java.util.Arrays;
import org.phasefix.kernel.Status;

/** Monte Carlo on a kept reduction: floats are drawn around zero, so any other integers are wrong. */
final class Simulation {
    /** Ratios are counted by 1 / sqrt(ratio), in this many equal bins. Near a ratio of 1 each is 0.1% wide. */
    private static final int BINS = 2048;

    private final Resolver resolver;
    private final Batch batch;
    private final SplitMix random = new SplitMix();
    private final int[] wrongFixes = new int[BINS + 1];

    Simulation(Resolver resolver, Batch batch) {
        this.resolver = resolver;
        this.batch = batch;
    }

    /** Returns how many of the samples least squares gets right. */
    int successes(int samples, long seed) {
        start(seed);
        int successes = 0;
        for (int left = samples; left > 0; left -= Batch.VECTORS) {
            for (int row = 0, count = draw(left); row < count; row++) {
                successes += isRight(row) ? 1 : 0;
            }
        }
        return successes;
    }

    /** Returns a ratio that no more than the allowed number of wrong fixes reach. */
    double ratioThreshold(int allowed, int samples, long seed) {
        start(seed);
        Arrays.fill(wrongFixes, 0);
        for (int left = samples; left > 0; left -= Batch.VECTORS) {
            for (int row = 0, count = draw(left); row < count; row++) {
                if (!isRight(row)) {
                    wrongFixes[binOfRatio(row)]++;
                }
            }
        }
        for (int bin = 0, passing = 0; bin <= BINS; bin++) {
            passing += wrongFixes[bin];
            if (passing > allowed) {
                return Math.nextUp(Math.pow((double) BINS / bin, 2));
            }
        }
        return 1;
    }

    private void start(long seed) {
        batch.regressions.load(resolver.reducedSize());
        random.seed(seed);
    }

    /** Draws and bootstraps a block of the samples that are left, and returns their number. */
    private int draw(int left) {
        int count = Math.min(left, Batch.VECTORS);
        int n = resolver.basis.size;
        for (int level = 0; level < n; level++) {
            double sigma = Math.sqrt(resolver.basis.variances[level]);
            for (int row = 0; row < count; row++) {
                batch.original.set(row, level, sigma * random.nextGaussian());
            }
        }
        batch.regressions.apply(n, batch.original, count, batch.floats);
        batch.bootstrap(count);
        return count;
    }

    private boolean isRight(int row) {
        boolean proven = batch.isProven(row);
        boolean right = proven || batch.search(row, 1) == Status.OK;
        for (int level = 0; right && level < resolver.basis.size; level++) {
            right = (proven ? batch.integers.get(row, level) : resolver.shortlist.integer(0, level)) == 0;
        }
        return right;
    }

    private int binOfRatio(int row) {
        Shortlist found = resolver.shortlist;
        return batch.search(row, 2) == Status.OK ? (int) (BINS * Math.sqrt(found.norm(0) / found.norm(1))) : 0;
    }
}
