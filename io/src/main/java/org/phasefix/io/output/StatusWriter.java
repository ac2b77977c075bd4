package org.phasefix.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.text.CivilTime;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.SignalStatus;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.StatusListener;

/** Writes RTKLIB's solution status file, and after each float epoch a record $WHY of its own with the obstacle. */
public final class StatusWriter implements StatusListener {
    /** The systems of $CLK: GPS's clock, and the others' less that. */
    private static final List<Constellation> CLOCKS =
            List.of(Constellation.GPS, Constellation.GLONASS, Constellation.GALILEO, Constellation.BEIDOU);

    private final OutputStream out;
    private final boolean withResiduals;
    private final TextBuffer text = new TextBuffer();
    private final double[] clocks = new double[CLOCKS.size()];
    private final Vector3 zero = new Vector3();
    private long time;
    private Quality quality = Quality.NONE;
    private boolean clocksPending;

    public StatusWriter(OutputStream out, boolean withResiduals) {
        this.out = out;
        this.withResiduals = withResiduals;
    }

    /** Writes the records of the epoch that the engine has just solved. */
    public void write(RtkEngine engine, Solution solution) throws IOException {
        time = CivilTime.round(solution.time(), 3);
        quality = solution.quality();
        Arrays.fill(clocks, Double.NaN);
        text.clear();
        engine.report(this);
        if (solution.obstacle() != Obstacle.NONE) {
            start("$WHY", true).add(',').add(solution.obstacle().name()).add('\n');
        }
        flushClocks();
        text.writeTo(out);
    }

    @Override
    public void position(Vector3 floated, Vector3 fixed) {
        start("$POS", true);
        addVector(floated, 4);
        addVector(ifFixed(fixed), 4).add('\n');
    }

    @Override
    public void motion(Vector3 velocity, Vector3 acceleration, Vector3 fixedVelocity, Vector3 fixedAcceleration) {
        start("$VELACC", true);
        addVector(velocity, 4);
        addVector(acceleration, 5);
        addVector(ifFixed(fixedVelocity), 4);
        addVector(ifFixed(fixedAcceleration), 5).add('\n');
    }

    @Override
    public void clock(Constellation system, double bias) {
        if (CLOCKS.contains(system)) {
            clocks[CLOCKS.indexOf(system)] = bias * 1e9;
            clocksPending = true;
        }
    }

    @Override
    public void ionosphere(Satellite satellite, double azimuth, double elevation, double floated, double fixed) {
        start("$ION", true).add(',').add(satellite);
        addDirection(azimuth, elevation);
        addEstimates(floated, fixed);
    }

    @Override
    public void troposphere(boolean atRover, double floated, double fixed) {
        start("$TROP", true).add(atRover ? ",1" : ",2");
        addEstimates(floated, fixed);
    }

    @Override
    public void glonassBias(int band, double floated, double fixed) {
        start("$HWBIAS", true).add(',').integer(band, 0);
        addEstimates(floated, fixed);
    }

    @Override
    public void signal(SignalStatus status) {
        if (!withResiduals) {
            return;
        }
        start("$SAT", false).add(',').add(status.satellite()).add(',').integer(status.band(), 0);
        addDirection(status.azimuth(), status.elevation());
        text.add(',').fixed(status.codeResidual(), 0, 4).add(',').fixed(status.phaseResidual(), 0, 4);
        text.add(status.isPhaseUsed() ? ",1," : ",0,").fixed(status.snr(), 0, 1).add(',');
        text.add(status.isHeld() ? '3' : status.isFixed() ? '2' : status.isPhaseUsed() ? '1' : '0')
                .add(',');
        text.integer((status.hasSlipped() ? 1 : 0) + (status.hasHalfCycle() ? 2 : 0), 0)
                .add(',');
        text.integer(status.lockCount(), 0)
                .add(',')
                .integer(status.outageCount(), 0)
                .add(',');
        text.integer(status.slipCount(), 0)
                .add(',')
                .integer(status.rejectCount(), 0)
                .add('\n');
    }

    private TextBuffer start(String record, boolean withQuality) {
        flushClocks();
        text.add(record).add(',').integer(GpsTime.week(time), 0).add(',').fixed(GpsTime.secondOfWeek(time), 0, 3);
        return withQuality ? text.add(',').integer(quality.code(), 0) : text;
    }

    private void flushClocks() {
        if (clocksPending) {
            clocksPending = false;
            start("$CLK", true).add(",1");
            for (int i = 0; i < clocks.length; i++) {
                text.add(',').fixed(i == 0 || Double.isNaN(clocks[0]) ? clocks[i] : clocks[i] - clocks[0], 0, 3);
            }
            text.add('\n');
        }
    }

    private Vector3 ifFixed(Vector3 value) {
        return quality == Quality.FIXED ? value : zero;
    }

    private TextBuffer addVector(Vector3 vector, int decimals) {
        return text.add(',')
                .fixed(vector.x, 0, decimals)
                .add(',')
                .fixed(vector.y, 0, decimals)
                .add(',')
                .fixed(vector.z, 0, decimals);
    }

    private void addDirection(double azimuth, double elevation) {
        text.add(',').fixed(Math.toDegrees(azimuth), 0, 1).add(',').fixed(Math.toDegrees(elevation), 0, 1);
    }

    private void addEstimates(double floated, double fixed) {
        text.add(',')
                .fixed(floated, 0, 4)
                .add(',')
                .fixed(quality == Quality.FIXED ? fixed : 0, 0, 4)
                .add('\n');
    }
}
