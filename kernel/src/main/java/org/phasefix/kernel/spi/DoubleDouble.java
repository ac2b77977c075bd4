package org.phasefix.kernel.spi;

/**
 * A number held as the sum of two doubles (Dekker's arithmetic). A step errs by a few units of 2^-106 of its operands.
 * It is mutable, so that no step allocates.
 */
public final class DoubleDouble {
    /** What {@code Math.ulp(1.0)} is to a double. */
    public static final double EPSILON = 0x1p-104;

    /** Veltkamp's factor, which cuts a double into halves whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    double high;
    double low;

    /** Returns the nearest double. */
    public double value() {
        return high;
    }

    public DoubleDouble set(double value) {
        return set(value, 0);
    }

    public DoubleDouble set(DoubleDouble other) {
        return set(other.high, other.low);
    }

    public DoubleDouble negate() {
        return set(-high, -low);
    }

    public DoubleDouble add(double term) {
        return add(term, 0);
    }

    public DoubleDouble add(DoubleDouble term) {
        return add(term.high, term.low);
    }

    public DoubleDouble addProduct(double a, double b) {
        return addProduct(a, 0, b, 0);
    }

    public DoubleDouble multiply(DoubleDouble factor) {
        double a = high;
        double aLow = low;
        double b = factor.high;
        double bLow = factor.low;
        return set(0).addProduct(a, aLow, b, bLow);
    }

    /** Long division, with a double for each of two digits. The divisor is another object. */
    public DoubleDouble divide(DoubleDouble divisor) {
        double quotient = high / divisor.high;
        addProduct(-quotient, 0, divisor.high, divisor.low);
        return set(high / divisor.high).add(quotient);
    }

    /** One step of Newton's from the double's root. */
    public DoubleDouble sqrt() {
        double root = Math.sqrt(high);
        addProduct(-root, root);
        return set(root > 0 ? high / (2 * root) : 0).add(root);
    }

    DoubleDouble set(double newHigh, double newLow) {
        high = newHigh;
        low = newLow;
        return this;
    }

    DoubleDouble addProduct(double a, double aLow, double b, double bLow) {
        double product = a * b;
        return add(product, productError(a, b, product) + (a * bLow + aLow * b));
    }

    private DoubleDouble add(double term, double termLow) {
        double sum = high + term;
        double taken = sum - high;
        double rest = ((high - (sum - taken)) + (term - taken)) + (low + termLow);
        double rounded = sum + rest;
        return set(rounded, rest - (rounded - sum));
    }

    /** Returns what rounding has taken from the product of a and b. */
    public static double productError(double a, double b, double product) {
        if (Fma.FUSED) {
            return Math.fma(a, b, -product);
        }
        double aTop = SPLITTER * a - (SPLITTER * a - a);
        double bTop = SPLITTER * b - (SPLITTER * b - b);
        return ((aTop * bTop - product) + aTop * (b - bTop) + (a - aTop) * bTop) + (a - aTop) * (b - bTop);
    }
}
