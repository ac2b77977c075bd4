package org.phasefix.kernel.spi;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector width. The loops call the Vector API directly, without helpers: C2 stops inlining ordinary methods once a
 * method has grown large, and a vector that crosses a call is allocated.
 */
final class Lanes {
    /** The processor's widest vector, but no wider than the padding. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > PaddedMatrix.ROW_BLOCK
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);

    static final int LANES = SPECIES.length();

    /** AVX-512 and NEON have 32 vector registers. AVX2 has 16, with which C2 spills the larger tiles. */
    static final boolean MANY_REGISTERS = LANES != 4;

    private Lanes() {}
}
