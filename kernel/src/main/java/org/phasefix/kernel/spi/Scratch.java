package org.phasefix.kernel.spi;

import org.phasefix.kernel.Backend;

/**
 * A back end with the arrays that hold nothing from one call to the next. Kernels that are made on the same one share
 * those arrays, and so belong to one thread. Make the largest kernel first.
 */
public final class Scratch implements Backend, KernelSource {
    /** A kernel may use one array of each kind at a time. */
    public enum Kind {
        LARGE,
        SMALL,
        EXTENDED
    }

    private final Kernels kernels;
    private final double[][] arrays = new double[Kind.values().length][0];

    private Scratch(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Returns the back end itself if it has such arrays, and else one with its loops and arrays of its own. */
    public static Scratch of(Backend backend) {
        return backend instanceof Scratch shared ? shared : new Scratch(KernelBackend.kernelsOf(backend));
    }

    /** Returns an array of at least this length, with arbitrary contents. */
    public double[] array(Kind kind, int length) {
        if (arrays[kind.ordinal()].length < length) {
            arrays[kind.ordinal()] = new double[length];
        }
        return arrays[kind.ordinal()];
    }

    public PaddedMatrix matrix(Kind kind, int maxRows, int maxColumns) {
        return new PaddedMatrix(array(kind, PaddedMatrix.length(maxRows, maxColumns)));
    }

    public ExtendedArray extendedArray(Kind kind, int length) {
        return new ExtendedArray(array(kind, 2 * length));
    }

    public ExtendedMatrix extendedMatrix(Kind kind, int maxOrder) {
        return new ExtendedMatrix(maxOrder, extendedArray(kind, maxOrder * (maxOrder + 1) / 2));
    }

    @Override
    public Kernels kernels() {
        return kernels;
    }

    @Override
    public String name() {
        return kernels.name();
    }

    @Override
    public void warmUp() {
        kernels.warmUp();
    }
}
