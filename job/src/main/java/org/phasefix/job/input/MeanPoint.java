package org.phasefix.job.input;

import java.io.IOException;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.input.EpochSource;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/**
 * The mean of a receiver's first single points, at its first station.
 *
 * @param sigma the 3D standard deviation of the last of them, in metres
 * @param obstacle why the last epoch had none
 */
record MeanPoint(Vector3 position, int count, double sigma, Obstacle obstacle) {
    /** A position is checked against this many single points, from among this many epochs. */
    private static final int FIRST_POINTS = 3;

    private static final int FIRST_EPOCHS = 600;

    static MeanPoint ofStart(RtkEngine engine, EpochSource epochs) throws IOException {
        return of(engine, epochs, FIRST_POINTS, FIRST_EPOCHS);
    }

    static double sigma(Solution solution) {
        return Math.sqrt(solution.covariance(0, 0) + solution.covariance(1, 1) + solution.covariance(2, 2));
    }

    /** Zero points stands for all. */
    static MeanPoint of(RtkEngine engine, EpochSource epochs, int mostPoints, long mostEpochs) throws IOException {
        Vector3 sum = new Vector3();
        String station = "";
        int count = 0;
        double sigma = 0;
        Obstacle obstacle = Obstacle.NO_OBSERVATIONS;
        ObservationEpoch epoch = new ObservationEpoch();
        for (long i = 0; i < mostEpochs && (mostPoints == 0 || count < mostPoints) && epochs.read(epoch); i++) {
            station = i == 0 ? epoch.placement().station() : station;
            if (!station.equals(epoch.placement().station())) {
                break;
            }
            Solution solution = engine.process(epoch);
            obstacle = solution.obstacle();
            if (solution.quality() == Quality.SINGLE) {
                sum.addScaled(1, solution.position());
                sigma = sigma(solution);
                count++;
            }
        }
        return new MeanPoint(sum.scale(1.0 / count), count, sigma, obstacle);
    }
}
