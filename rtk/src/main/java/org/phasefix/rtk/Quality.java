package org.phasefix.rtk;

/** What a solution rests on, from the best to the worst. */
public enum Quality {
    /** Carrier phase with validated integer ambiguities: centimetres. */
    FIXED(1),
    /** Carrier phase with real-valued ambiguities: decimetres to metres. */
    FLOAT(2),
    /** Differenced pseudoranges: about a metre. */
    DGPS(4),
    /** The rover's pseudoranges alone: metres. */
    SINGLE(5),
    /** There is no position. */
    NONE(0);

    private final int code;

    Quality(int code) {
        this.code = code;
    }

    /** Returns the number Q of RTKLIB's solution files. */
    public int code() {
        return code;
    }
}
