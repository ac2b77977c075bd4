package org.phasefix.gnss;

import java.util.Objects;

/**
 * What one receiver measured at one instant: a row for each signal of each satellite, in any order. The buffer is made
 * once and refilled; it allocates nothing after construction. NaN marks a value that was not measured.
 */
public final class ObservationEpoch {
    /** Flag: lock was lost since the receiver's previous epoch, so the phase may have slipped. */
    public static final int LOST_LOCK = 1;

    /** Flag: the phase may be off by half a cycle. */
    public static final int HALF_CYCLE = 2;

    /** The rows of a buffer made without a size: every signal of every satellite in view, with room to spare. */
    public static final int DEFAULT_CAPACITY = 1024;

    private static final int VALUES = 4;

    /** Indices, since storing a reference costs a barrier of the garbage collector. */
    private final short[] satellites;

    private final short[] signals;
    private final double[] values;
    private final byte[] flags;
    private Placement placement = Placement.UNSTATED;
    private long time;
    private int size;

    public ObservationEpoch() {
        this(DEFAULT_CAPACITY);
    }

    /** Makes room for {@code capacity} rows. */
    public ObservationEpoch(int capacity) {
        satellites = new short[capacity];
        signals = new short[capacity];
        values = new double[capacity * VALUES];
        flags = new byte[capacity];
    }

    /** Empties the buffer and sets its time tag: the receiver's clock, on the {@link GpsTime} scale. */
    public void reset(long timeTag) {
        time = timeTag;
        size = 0;
        placement = Placement.UNSTATED;
    }

    /** Returns what the data say of the receiver's site at this epoch. */
    public Placement placement() {
        return placement;
    }

    public void setPlacement(Placement site) {
        placement = site;
    }

    /**
     * Adds a row.
     *
     * @param pseudorange in metres
     * @param phase in cycles, growing with the range
     * @param doppler in Hz, positive for an approaching satellite
     * @param snr the carrier-to-noise density in dB-Hz
     * @param lockFlags {@link #LOST_LOCK} and {@link #HALF_CYCLE}
     * @return false, with nothing added, if the buffer is full
     */
    public boolean add(
            Satellite satellite,
            Signal signal,
            double pseudorange,
            double phase,
            double doppler,
            double snr,
            int lockFlags) {
        if (size == satellites.length) {
            return false;
        }
        satellites[size] = (short) satellite.index();
        signals[size] = (short) signal.index();
        values[size * VALUES] = finiteOrAbsent(pseudorange);
        values[size * VALUES + 1] = finiteOrAbsent(phase);
        values[size * VALUES + 2] = finiteOrAbsent(doppler);
        values[size * VALUES + 3] = finiteOrAbsent(snr);
        flags[size++] = (byte) (lockFlags & (LOST_LOCK | HALF_CYCLE));
        return true;
    }

    /** Adds a row of another epoch, with more flags set; false if the buffer is full. */
    public boolean addRow(ObservationEpoch source, int row, int moreFlags) {
        Objects.checkIndex(row, source.size);
        if (size == satellites.length) {
            return false;
        }
        satellites[size] = source.satellites[row];
        signals[size] = source.signals[row];
        System.arraycopy(source.values, row * VALUES, values, size * VALUES, VALUES);
        flags[size++] = (byte) ((source.flags[row] | moreFlags) & (LOST_LOCK | HALF_CYCLE));
        return true;
    }

    /** Takes the time and the rows of another epoch, as many as fit. */
    public void copyFrom(ObservationEpoch source) {
        time = source.time;
        placement = source.placement;
        size = Math.min(source.size, satellites.length);
        System.arraycopy(source.satellites, 0, satellites, 0, size);
        System.arraycopy(source.signals, 0, signals, 0, size);
        System.arraycopy(source.values, 0, values, 0, size * VALUES);
        System.arraycopy(source.flags, 0, flags, 0, size);
    }

    /** Returns a copy with no spare room. */
    public ObservationEpoch copy() {
        ObservationEpoch copy = new ObservationEpoch(size);
        copy.copyFrom(this);
        return copy;
    }

    public long time() {
        return time;
    }

    /** Returns the number of rows. */
    public int size() {
        return size;
    }

    public Satellite satellite(int row) {
        return Satellite.at(satellites[Objects.checkIndex(row, size)]);
    }

    public Signal signal(int row) {
        return Signal.at(signals[Objects.checkIndex(row, size)]);
    }

    public double pseudorange(int row) {
        return values[Objects.checkIndex(row, size) * VALUES];
    }

    public double phase(int row) {
        return values[Objects.checkIndex(row, size) * VALUES + 1];
    }

    public double doppler(int row) {
        return values[Objects.checkIndex(row, size) * VALUES + 2];
    }

    public double snr(int row) {
        return values[Objects.checkIndex(row, size) * VALUES + 3];
    }

    public int flags(int row) {
        return flags[Objects.checkIndex(row, size)];
    }

    private static double finiteOrAbsent(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
