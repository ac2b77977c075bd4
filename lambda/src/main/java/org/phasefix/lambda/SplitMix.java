package org.phasefix.lambda;

import java.util.random.RandomGenerator;

/** SplitMix64 (Steele, Lea and Flood 2014). The JDK's quick generators cannot be seeded without allocating. */
final class SplitMix implements RandomGenerator {
    private long state;

    void seed(long seed) {
        state = seed;
    }

    @Override
    public long nextLong() {
        state += 0x9E3779B97F4A7C15L;
        long bits = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }
}
