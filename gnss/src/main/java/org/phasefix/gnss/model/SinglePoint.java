package org.phasefix.gnss.model;

import java.util.stream.Stream;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;

/** A receiver's position from its own pseudoranges and its velocity from Doppler, with outliers excluded. Reusable. */
public final class SinglePoint {
    /** More than are ever in view. */
    private static final int MAX_SATELLITES = 160;

    private static final int MAX_PASSES = 12;

    /** A step this short, in metres, leaves a linearisation error below a millimetre. */
    private static final double CONVERGED = 100;

    private static final double OUTLIER_SIGMAS = 5;
    private static final double CODE_SIGMA = 0.6;
    private static final double ORBIT_SIGMA = 1.5;
    private static final double DOPPLER_SIGMA = 0.05;
    private static final double LARGEST_SIGMA = 300;

    /** The share of the modelled ionospheric delay that the model may be wrong by. */
    private static final double IONOSPHERE_DOUBT = 0.4;

    private static final double UNMODELLED_IONOSPHERE = 5;

    /** How a single point treats the ionosphere. */
    public enum Ionosphere {
        IGNORED,
        BROADCAST,
        COMBINED_OUT
    }

    private static final class Range {
        Sight sight = new Sight();
        int system;
        double metres;
        double ionosphereFactor;
        double noiseFactor;
        double rate;
        int row;
    }

    private final OrbitSource orbits;
    private final SignalPriority priority;
    private final Ionosphere ionosphere;
    private final boolean modelsTroposphere;
    private final double sinMask;
    private final Range[] ranges =
            Stream.generate(Range::new).limit(MAX_SATELLITES).toArray(Range[]::new);
    private final RangeFit codeFit = new RangeFit(MAX_SATELLITES, Constellation.ALL.size());
    private final RangeFit dopplerFit = new RangeFit(MAX_SATELLITES, 1);
    private final LocalFrame frame = new LocalFrame();
    private final Troposphere troposphere = new Troposphere();
    private final Vector3 gradient = new Vector3();
    private final Vector3 position = new Vector3();
    private int count;
    private int used;
    private boolean hasVelocity;
    private boolean consistent;

    /** The elevation mask is in radians. */
    public SinglePoint(
            OrbitSource orbits, SignalPriority priority, Ionosphere ionosphere, boolean troposphere, double mask) {
        this.orbits = orbits;
        this.priority = priority;
        this.ionosphere = ionosphere;
        modelsTroposphere = troposphere;
        sinMask = Math.sin(mask);
    }

    /** Forgets the last solution, at which the next would start. */
    public void reset() {
        position.set(0, 0, 0);
    }

    public void clear() {
        count = 0;
    }

    /** Adds a satellite whose state is known, by the row that {@link IndexedEpoch#timingRow} gave. */
    public void add(IndexedEpoch epoch, int row, Sight sight) {
        ObservationEpoch rows = epoch.rows;
        Satellite satellite = rows.satellite(row);
        double frequency =
                orbits.navigation().frequency(satellite, rows.signal(row).band());
        if (count == ranges.length || Double.isNaN(frequency)) {
            return;
        }
        Range range = ranges[count];
        range.sight = sight;
        range.system = satellite.constellation().ordinal();
        range.metres = corrected(rows, row);
        range.ionosphereFactor = Physics.ionosphereFactor(frequency);
        range.noiseFactor = switch (satellite.constellation()) {
            case GLONASS, NAVIC -> 4;
            case SBAS -> 400; // a geostationary relay's range is good to tens of metres
            default -> 1;
        };
        range.rate = -rows.doppler(row) * Physics.SPEED_OF_LIGHT / frequency;
        if (ionosphere != Ionosphere.COMBINED_OUT || combine(epoch, satellite, range)) {
            count++;
        }
    }

    /** Solves from the satellites added, starting at the last solution. False if they give no usable position. */
    public boolean solve(long time) {
        hasVelocity = false;
        // Elevations mean nothing until the position is near the truth, so far from it only geometry is used.
        boolean near = position.norm() > 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            linearise(time, near);
            if (!codeFit.solve()) {
                if (!near || pass > 0) {
                    break;
                }
                near = false;
                continue;
            }
            boolean settled = codeFit.shift().norm() < CONVERGED;
            if (settled && near) {
                consistent = codeFit.solveWithoutOutliers(OUTLIER_SIGMAS, 1);
                position.addScaled(1, codeFit.shift());
                solveVelocity();
                double[] c = codeFit.covariance();
                return c[0] + c[4] + c[8] < LARGEST_SIGMA * LARGEST_SIGMA;
            }
            position.addScaled(1, codeFit.shift());
            near = codeFit.shift().norm() < 1000 * CONVERGED;
        }
        position.set(0, 0, 0);
        return false;
    }

    /** Says whether the ranges used agree. If not, there was an outlier and too few satellites to tell which. */
    public boolean isConsistent() {
        return consistent;
    }

    /** ECEF, in metres. */
    public Vector3 position() {
        return position;
    }

    public double[] covariance() {
        return codeFit.covariance();
    }

    public int satellitesUsed() {
        return used;
    }

    /** Returns the receiver's clock against a system's time in seconds, or NaN if the system was not used. */
    public double clockBias(Constellation system) {
        return codeFit.clock(system.ordinal()) / Physics.SPEED_OF_LIGHT;
    }

    /** Returns the receiver's clock against the first system that was used, in seconds. */
    public double clockBias() {
        double bias = Double.NaN;
        for (int i = 0; i < Constellation.ALL.size() && Double.isNaN(bias); i++) {
            bias = clockBias(Constellation.ALL.get(i));
        }
        return bias;
    }

    public boolean hasVelocity() {
        return hasVelocity;
    }

    /** ECEF, in m/s. */
    public Vector3 velocity() {
        return dopplerFit.shift();
    }

    public double[] velocityCovariance() {
        return dopplerFit.covariance();
    }

    private double corrected(ObservationEpoch rows, int row) {
        return rows.pseudorange(row)
                - orbits.groupDelay(
                        rows.satellite(row), rows.time(), rows.signal(row).band());
    }

    private boolean combine(IndexedEpoch epoch, Satellite satellite, Range range) {
        int second = epoch.secondCodeRow(satellite, priority);
        if (second < 0) {
            return false;
        }
        Band band = epoch.rows.signal(second).band();
        double factor = Physics.ionosphereFactor(orbits.navigation().frequency(satellite, band));
        double share = range.ionosphereFactor / (factor - range.ionosphereFactor);
        range.metres -= share * (corrected(epoch.rows, second) - range.metres);
        range.ionosphereFactor = 0;
        range.noiseFactor *= 2;
        return Double.isFinite(range.metres);
    }

    private void linearise(long time, boolean near) {
        troposphere.moveTo(time, frame.moveTo(position));
        codeFit.clear(Double.POSITIVE_INFINITY);
        for (int i = 0; i < count; i++) {
            Range range = ranges[i];
            Sight sight = range.sight;
            sight.aim(position, frame);
            range.row = -1;
            if (near && sight.sinElevation() < sinMask) {
                continue;
            }
            double residual = range.metres - sight.vacuumRange();
            double variance = ORBIT_SIGMA * ORBIT_SIGMA;
            if (near) {
                double delay = ionosphere == Ionosphere.BROADCAST
                        ? orbits.navigation().ionosphere().delay(time, frame, sight.local)
                        : 0;
                double doubt = range.ionosphereFactor
                        * (delay > 0 ? IONOSPHERE_DOUBT * delay : UNMODELLED_IONOSPHERE * sight.ionosphereSlant());
                double slant = troposphere.delay(sight.sinElevation());
                residual -= delay * range.ionosphereFactor + (modelsTroposphere ? slant : 0);
                variance += doubt * doubt + (modelsTroposphere ? 0 : slant * slant);
                variance += CODE_SIGMA * CODE_SIGMA * elevationFactor(sight);
            }
            gradient.set(sight.direction).scale(-1);
            range.row = codeFit.add(range.system, gradient, residual, variance * range.noiseFactor);
        }
    }

    private void solveVelocity() {
        dopplerFit.clear(Double.POSITIVE_INFINITY);
        used = 0;
        for (int i = 0; i < count; i++) {
            Range range = ranges[i];
            if (range.row >= 0 && codeFit.isUsed(range.row)) {
                used++;
                if (!Double.isNaN(range.rate)) {
                    dopplerFit.add(
                            0,
                            gradient.set(range.sight.direction).scale(-1),
                            range.rate - range.sight.vacuumRate(position),
                            DOPPLER_SIGMA * DOPPLER_SIGMA * elevationFactor(range.sight) * range.noiseFactor);
                }
            }
        }
        hasVelocity = dopplerFit.solveWithoutOutliers(OUTLIER_SIGMAS, 1);
    }

    private static double elevationFactor(Sight sight) {
        double sine = Math.max(sight.sinElevation(), 0.05);
        return 1 + 1 / (sine * sine);
    }
}
