package org.phasefix.io.output;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Solution;

/** A solution's covariance, in ECEF or turned into east, north, up. Reusable. */
public final class LocalCovariance {
    private final Vector3[] columns = {new Vector3(), new Vector3(), new Vector3()};
    private final Vector3[] rows = {new Vector3(), new Vector3(), new Vector3()};

    /** Takes the covariance of the position or of the velocity; with a frame, R C R'. */
    public LocalCovariance load(Solution solution, boolean ofVelocity, @Nullable LocalFrame frame) {
        for (int j = 0; j < 3; j++) {
            columns[j].set(
                    element(solution, ofVelocity, 0, j),
                    element(solution, ofVelocity, 1, j),
                    element(solution, ofVelocity, 2, j));
            if (frame != null) {
                frame.toLocal(columns[j], columns[j]);
            }
        }
        for (int i = 0; i < 3; i++) {
            rows[i].set(columns[0].get(i), columns[1].get(i), columns[2].get(i));
            if (frame != null) {
                frame.toLocal(rows[i], rows[i]);
            }
        }
        return this;
    }

    /** Returns the root of an element, with its sign: a standard deviation on the diagonal. */
    public double root(int row, int column) {
        double value = rows[row].get(column);
        return Math.copySign(Math.sqrt(Math.abs(value)), value);
    }

    private static double element(Solution solution, boolean ofVelocity, int row, int column) {
        return ofVelocity ? solution.velocityCovariance(row, column) : solution.covariance(row, column);
    }
}
