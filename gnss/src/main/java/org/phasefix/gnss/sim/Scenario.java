package org.phasefix.gnss.sim;

import java.util.EnumSet;
import java.util.Set;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;

/** What to simulate. The fields start at a five-minute drive 1.5 km from its base; change them before simulating. */
public final class Scenario {
    public long seed = 1;
    public long start = GpsTime.of(2025, 3, 12, 3, 0, 0);
    public int epochs = 300;

    /** In seconds. */
    public double interval = 1;

    public Set<Constellation> systems = EnumSet.of(
            Constellation.GPS, Constellation.GLONASS, Constellation.GALILEO, Constellation.QZSS, Constellation.BEIDOU);

    /** The ECEF point that the trajectories refer to. */
    public Vector3 origin = LocalFrame.toEcef(Math.toRadians(35), Math.toRadians(137), 80);

    public Trajectory base = Trajectory.still(0, 0, 0);
    public Trajectory rover = Trajectory.figureOfEight(1200, 900);

    /** White noise at the zenith, in metres; it grows towards the horizon. */
    public double codeSigma = 0.2;

    public double phaseSigma = 0.0012;

    /** Slowly varying multipath, as a multiple of the white noise. */
    public double multipath = 1;

    /** Its correlation time, in seconds. */
    public double multipathSeconds = 40;

    /** The chance per second that a satellite at 30 degrees reaches the rover only by reflection for a while. */
    public double reflectionRate = 0;

    /** The usual height of the buildings along a grid of streets through the origin, in metres; zero for none. */
    public double walls = 0;

    /** The amplitude of a travelling wave in the vertical ionospheric delay on L1, in metres. */
    public double ionosphereWave = 0;

    /** The change of vertical ionospheric delay on L1 along the ground, in metres per metre. */
    public double ionosphereGradient = 1e-6;

    /** The rover's zenith wet delay beyond the standard atmosphere, in metres. */
    public double roverWetDelay = 0;

    /** The rover's GLONASS phase bias, in metres per frequency channel. */
    public double glonassChannelBias = 0;

    /** The chance per second that one of the rover's signals slips, with the loss of lock flagged. */
    public double slipRate = 2e-4;

    /** The chance per second that a satellite is hidden from the rover for the next ten seconds. */
    public double outageRate = 5e-4;

    public long time(int epoch) {
        return start + GpsTime.nanos(epoch * interval);
    }
}
