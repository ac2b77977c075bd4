package org.phasefix.io.orbit;

/** Turns the broadcast indices of range accuracy into metres. Infinity stands for "no accuracy prediction". */
public final class Accuracy {
    private static final int NO_PREDICTION = 15;

    /** The upper end of the last class of URA that is a prediction, in metres. */
    private static final double WORST = 6144;

    private Accuracy() {}

    /** The nominal URA of GPS, QZSS, BeiDou and NavIC (IS-GPS-200, 20.3.3.3.1.3). */
    public static double ofUra(int index) {
        return index >= NO_PREDICTION
                ? Double.POSITIVE_INFINITY
                : Math.pow(2, index <= 6 ? 1 + index / 2.0 : index - 2);
    }

    /** Galileo's SISA: steps of 1, 2, 4 and 16 cm, from indices 0, 50, 75 and 100 up to 125. */
    public static double ofSisa(int index) {
        if (index > 125) {
            return Double.POSITIVE_INFINITY;
        }
        return (index < 50 ? index : index < 75 ? 2 * index - 50 : index < 100 ? 4 * index - 200 : 16 * index - 1400)
                / 100.0;
    }

    /** RINEX gives metres, and for no prediction -1 (Galileo) or 8192. */
    public static double ofRinex(double metres) {
        return metres < 0 || metres > WORST ? Double.POSITIVE_INFINITY : metres;
    }
}
