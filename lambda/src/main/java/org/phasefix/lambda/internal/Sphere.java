package org.phasefix.lambda.internal;

import java.util.Arrays;

/**
 * The weighted distance of a vector b with the covariance C from a sphere whose radius is L, give or take sigma:
 *
 * <pre>h(b) = min over x of (b - x)' inv(C) (b - x) + (|x| - L)^2 / sigma^2</pre>
 *
 * <p>On C's axes, with the variances q, the nearest point is x(i) = b(i) / (1 + m q(i)) and |x| = L / (1 - m sigma^2).
 * The multiplier m is the root of 1 / |x(m)| - (1 - m sigma^2) / L. That is concave and rising, so Newton's method
 * converges from the left (More and Sorensen 1983).
 */
public final class Sphere {
    private static final int MOST_SWEEPS = 12;
    private static final int MOST_STEPS = 60;

    /** With no part along the longest axis there are two nearest points. This share of L chooses one. */
    private static final double NUDGE = 1e-9;

    /** C = V diag(q) V'. */
    private final double[] axes = new double[9];

    private final double[] variances = new double[3];
    private final double[] work = new double[9];

    /** The last b and its nearest point, on those axes. */
    private final double[] given = new double[3];

    private final double[] nearest = new double[3];
    private double length;
    private double lengthVariance;
    private double least;
    private int longest;
    private double multiplier;

    /** Takes the sphere, and C as 3 x 3, of which the lower triangle is read. Returns C's least eigenvalue. */
    public double load(double radius, double sigma, double[] covariance) {
        length = radius;
        lengthVariance = sigma * sigma;
        for (int i = 0; i < 9; i++) {
            work[i] = covariance[3 * Math.min(i / 3, i % 3) + Math.max(i / 3, i % 3)];
            axes[i] = i % 4 == 0 ? 1 : 0;
        }
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
            turned = rotate(0, 1);
            turned |= rotate(0, 2);
            turned |= rotate(1, 2);
        }
        longest = 0;
        least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 3; i++) {
            variances[i] = work[4 * i];
            longest = variances[i] > variances[longest] ? i : longest;
            least = Math.min(least, variances[i]);
        }
        return least;
    }

    /** Says whether h(b) is under a limit. Two bounds from |b| alone mostly tell. */
    public boolean isWithin(double[] b, int from, double limit) {
        double gap = Math.sqrt(b[from] * b[from] + b[from + 1] * b[from + 1] + b[from + 2] * b[from + 2]) - length;
        return gap * gap < limit * (variances[longest] + lengthVariance)
                && (gap * gap < limit * (least + lengthVariance) || distance(b, from) < limit);
    }

    /** Returns h(b), and keeps the nearest point. */
    public double distance(double[] b, int from) {
        double m = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < 3; i++) {
            double along = axes[3 * i] * b[from] + axes[3 * i + 1] * b[from + 1] + axes[3 * i + 2] * b[from + 2];
            double size = Math.max(Math.abs(along), i == longest ? NUDGE * length : 0);
            given[i] = Math.copySign(size, along);
            m = Math.max(m, (size - length) / (length * variances[i] + size * lengthVariance)); // this axis alone
        }
        for (int step = 0; step < MOST_STEPS; step++) {
            multiplier = m;
            double square = 0;
            double slope = 0;
            for (int i = 0; i < 3; i++) {
                double shrink = 1 / (1 + m * variances[i]);
                nearest[i] = given[i] * shrink;
                square += nearest[i] * nearest[i];
                slope += nearest[i] * nearest[i] * variances[i] * shrink;
            }
            double inverse = 1 / Math.sqrt(square);
            m += ((1 - m * lengthVariance) / length - inverse) / (slope * inverse / square + lengthVariance / length);
            if (!(m > multiplier)) {
                break;
            }
        }
        // The dual value, which is stationary in m and never too large.
        double inner = given[0] * nearest[0] + given[1] * nearest[1] + given[2] * nearest[2];
        return Math.max(0, multiplier * (inner - length * length / (1 - multiplier * lengthVariance)));
    }

    /** Returns the variance of the gap to the sphere, at the last nearest point. */
    public double gapVariance() {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            sum += nearest[i] * nearest[i] * variances[i];
        }
        return sum / squaredRadius() + lengthVariance;
    }

    /**
     * Returns the thickness of the last b's distribution where the sphere cuts it: its volume over the area of the cut,
     * by Laplace's method. It is the gap's sigma if C is small.
     */
    public double thickness() {
        double volume = 1;
        double curved = 1;
        double radial = 0;
        for (int i = 0; i < 3; i++) {
            double variance = variances[i] + lengthVariance;
            double bent = variance / (1 + multiplier * variances[i]);
            volume *= variance;
            curved *= bent;
            radial += bent * nearest[i] * nearest[i] / squaredRadius();
        }
        // Both areas are over 2 pi.
        return Math.sqrt(volume) / Math.min(Math.sqrt(curved / radial), 2 * squaredRadius());
    }

    /**
     * Writes the last nearest point and its covariance. That is the linear one, with the sphere's curvature and the
     * point's mirror images added, and no more than that of a point that could be anywhere on the sphere.
     */
    public void copyNearest(double[] point, double[] covariance) {
        double square = squaredRadius();
        double gap = gapVariance();
        double spread = 0;
        for (int i = 0; i < 9; i++) {
            int row = i % 3;
            int column = i / 3;
            double taken = variances[row] * nearest[row] * variances[column] * nearest[column] / (square * gap);
            work[i] = (row == column ? variances[row] : 0) - taken;
            spread += row == column ? work[i] : 0;
        }
        double sagitta = Math.min(spread, 2 * square) / (2 * square);
        double trace = 0;
        for (int i = 0; i < 9; i++) {
            work[i] += sagitta * sagitta * nearest[i % 3] * nearest[i / 3] + (i % 4 == 0 ? mirrored(i / 4) : 0);
            trace += i % 4 == 0 ? work[i] : 0;
        }
        double anywhere = 2 * square + lengthVariance;
        double kept = Math.min(1, anywhere / trace);
        Arrays.fill(point, 0, 3, 0);
        for (int i = 0; i < 9; i++) {
            point[i % 3] += axes[i] * nearest[i / 3];
            double sum = 0;
            for (int k = 0; k < 9; k++) {
                sum += axes[3 * (k % 3) + i % 3] * work[k] * axes[3 * (k / 3) + i / 3];
            }
            covariance[i] = kept * kept * sum + (i % 4 == 0 ? (1 - kept) * anywhere / 3 : 0);
        }
    }

    /** The image across an axis is 2 x away, and costs 4 x b / q more. Within a sigma it is the same point. */
    private double mirrored(int axis) {
        double square = 4 * nearest[axis] * nearest[axis];
        return Math.max(0, square - 4 * work[4 * axis])
                / (1 + Math.exp(2 * nearest[axis] * given[axis] / variances[axis]));
    }

    private double squaredRadius() {
        return nearest[0] * nearest[0] + nearest[1] * nearest[1] + nearest[2] * nearest[2];
    }

    /** Jacobi's rotation, which makes an element zero. Returns false if it is too small to matter. */
    private boolean rotate(int p, int q) {
        double off = work[3 * p + q];
        if (!(Math.abs(off) > 0x1p-53 * Math.sqrt(Math.abs(work[4 * p] * work[4 * q])))) {
            return false;
        }
        double cot = (work[4 * q] - work[4 * p]) / (2 * off);
        double tan = Math.copySign(1.0, cot) / (Math.abs(cot) + Math.sqrt(cot * cot + 1));
        double cos = 1 / Math.sqrt(tan * tan + 1);
        int r = 3 - p - q;
        double withP = work[3 * p + r];
        double withQ = work[3 * q + r];
        work[4 * p] -= tan * off;
        work[4 * q] += tan * off;
        setSymmetric(p, q, 0);
        setSymmetric(p, r, cos * (withP - tan * withQ));
        setSymmetric(q, r, cos * (withQ + tan * withP));
        for (int i = 0; i < 3; i++) {
            double first = axes[3 * p + i];
            axes[3 * p + i] = cos * (first - tan * axes[3 * q + i]);
            axes[3 * q + i] = cos * (axes[3 * q + i] + tan * first);
        }
        return true;
    }

    private void setSymmetric(int i, int j, double value) {
        work[3 * i + j] = value;
        work[3 * j + i] = value;
    }
}
