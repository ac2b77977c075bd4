package org.phasefix.kernel.spi;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Vector shorthands. Each is small enough that C2 always inlines it: a vector that crosses a call is allocated. */
final class Lanes {
    /** The processor's widest vector, but no wider than the padding. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > PaddedMatrix.ROW_BLOCK
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    static final int LANES = SPECIES.length();

    private Lanes() {}

    static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** Returns a b + c, rounded as {@link Fma#madd} rounds it. */
    static DoubleVector madd(DoubleVector a, DoubleVector b, DoubleVector c) {
        return Fma.FUSED ? a.fma(b, c) : a.mul(b).add(c);
    }
}
