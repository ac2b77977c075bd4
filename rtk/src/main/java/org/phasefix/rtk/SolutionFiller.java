package org.phasefix.rtk;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.RangeFit;
import org.phasefix.gnss.model.SinglePoint;

/** Writes what the steps found into the solution. */
final class SolutionFiller {
    private final Solution solution;
    private final Sky sky;
    private final FilterState state;
    private final LocalFrame frame = new LocalFrame();
    private final RangeFit geometry = new RangeFit(Satellite.COUNT, 1);
    private final double sinMask;

    SolutionFiller(RtkOptions options, Solution solution, Sky sky, FilterState state) {
        this.solution = solution;
        this.sky = sky;
        this.state = state;
        sinMask = Math.sin(Pairing.lowestElevation(options));
    }

    void fromSinglePoint(Rover rover) {
        SinglePoint point = rover.point;
        solution.time = rover.time() - GpsTime.nanos(point.clockBias());
        solution.quality = point.isConsistent() ? Quality.SINGLE : Quality.NONE;
        rover.station.toMarker(solution.position.set(point.position()));
        System.arraycopy(point.covariance(), 0, solution.covariance, 0, 9);
        solution.satellites = point.satellitesUsed();
        solution.hasVelocity = point.hasVelocity();
        if (point.hasVelocity()) {
            solution.velocity.set(point.velocity());
            System.arraycopy(point.velocityCovariance(), 0, solution.velocityCovariance, 0, 9);
        }
    }

    /** Takes the position from a state vector and its covariance: the float one, or that given the integers. */
    void fromState(Quality quality, double[] x, double[] p, boolean atRest) {
        solution.quality = quality == Quality.FLOAT && !usesPhase() ? Quality.DGPS : quality;
        solution.position.set(x[0], x[1], x[2]);
        copyBlock(p, 0, solution.covariance);
        if (state.motionStates > 3 && !atRest) {
            solution.hasVelocity = true;
            solution.velocity.set(x[3], x[4], x[5]);
            copyBlock(p, 3, solution.velocityCovariance);
        }
        solution.satellites = 0;
        for (int i = 0; i < sky.common.size(); i++) {
            solution.satellites += sky.common.get(i).isUsed() ? 1 : 0;
        }
        solution.phaseResidual = rootMeanSquare(true);
        solution.codeResidual = rootMeanSquare(false);
    }

    Solution finish(Obstacle obstacle, Vector3 basePosition) {
        solution.obstacle = obstacle;
        solution.droppedSatellites = sky.droppedSatellites;
        if (solution.quality != Quality.NONE) {
            solution.basePosition.set(basePosition);
            solution.updateBaseline(frame);
            solution.dilution = horizontalDilution();
        }
        return solution;
    }

    private boolean usesPhase() {
        for (int i = 0; i < sky.channels.size(); i++) {
            if (sky.channels.get(i).phase.used) {
                return true;
            }
        }
        return false;
    }

    private double horizontalDilution() {
        geometry.clear(Double.POSITIVE_INFINITY);
        for (int i = 0; i < sky.located.size(); i++) {
            Link link = sky.located.get(i);
            if (solution.quality == Quality.SINGLE ? link.rover.sinElevation() >= sinMask : link.isUsed()) {
                geometry.add(0, link.rover.local, 0, 1);
            }
        }
        return geometry.solve() ? Math.sqrt(geometry.covariance()[0] + geometry.covariance()[4]) : 0;
    }

    private void copyBlock(double[] p, int first, double[] block) {
        for (int column = 0; column < 3; column++) {
            System.arraycopy(p, (first + column) * state.size + first, block, 3 * column, 3);
        }
    }

    private double rootMeanSquare(boolean phase) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < sky.channels.size(); i++) {
            Observable observable = sky.channels.get(i).observable(phase);
            if (observable.used) {
                sum += observable.postFit * observable.postFit;
                count++;
            }
        }
        return count == 0 ? 0 : Math.sqrt(sum / count);
    }
}
