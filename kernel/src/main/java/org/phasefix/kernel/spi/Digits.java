package org.phasefix.kernel.spi;

/**
 * Where doubles stop being enough. A kernel works out its <em>loss</em>: the factor by which it magnifies a rounding
 * error. For a factorisation that is the condition number, of the matrix scaled to a unit diagonal.
 */
public final class Digits {
    /** A loss that leaves six digits. Beyond it, a kernel repeats its work in {@link DoubleDouble}s. */
    public static final double MOST_LOSS = 1e9;

    /** Beyond this condition number, a change in the last bit of its elements makes a matrix singular. */
    public static final double MOST_CONDITION = 1e17;

    private Digits() {}
}
