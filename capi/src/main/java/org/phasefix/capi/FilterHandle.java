package org.phasefix.capi;

import org.phasefix.filter.KalmanUpdate;
import org.phasefix.kernel.Status;
import org.phasefix.kernel.spi.Checks;

/** A {@code phasefix_filter}: a Kalman update with room for copies of the host's arrays. */
final class FilterHandle {
    private final KalmanUpdate update;
    private final double[] x;
    private final double[] p;
    private final double[] h;
    private final double[] v;
    private final double[] r;

    FilterHandle(int maxStates, int maxMeasurements) {
        update = new KalmanUpdate(maxStates, maxMeasurements);
        x = new double[maxStates];
        p = new double[maxStates * maxStates];
        h = new double[maxStates * maxMeasurements];
        v = new double[maxMeasurements];
        r = new double[maxMeasurements * maxMeasurements];
    }

    synchronized Status update(int n, int m, long xAt, long pAt, long hAt, long vAt, long rAt) {
        Checks.size("n", n, 1, x.length);
        Checks.size("m", m, 0, v.length);
        Memory.read("x", xAt, x, n);
        Memory.read("p", pAt, p, n * n);
        Memory.read("h", hAt, h, n * m);
        Memory.read("v", vAt, v, m);
        Memory.read("r", rAt, r, m * m);
        Status status = update.apply(n, m, x, p, h, v, r);
        if (status == Status.OK) {
            Memory.write(x, n, xAt);
            Memory.write(p, n * n, pAt);
        }
        return status;
    }
}
