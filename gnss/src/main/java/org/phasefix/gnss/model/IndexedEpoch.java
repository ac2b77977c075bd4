package org.phasefix.gnss.model;

import java.util.Arrays;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;

/** A copy of an epoch whose rows can be found by satellite. Reusable. */
public final class IndexedEpoch {
    public final ObservationEpoch rows;
    private final short[] firstRows = new short[Satellite.COUNT];
    private final short[] nextRows;

    /** For each row, a bit for its band and those of the satellite's next rows. */
    private final int[] bands;

    /** For each row, how often its signal had lost lock by this epoch. */
    private final byte[] lockCounts;

    public IndexedEpoch(int capacity) {
        rows = new ObservationEpoch(capacity);
        nextRows = new short[capacity];
        bands = new int[capacity];
        lockCounts = new byte[capacity];
        Arrays.fill(firstRows, (short) -1);
    }

    public void reset(long time) {
        for (int row = 0; row < rows.size(); row++) {
            firstRows[rows.satellite(row).index()] = -1;
        }
        rows.reset(time);
    }

    /** Copies a row if there is room. */
    public void add(ObservationEpoch source, int row, int lockCount) {
        int at = rows.size();
        if (rows.addRow(source, row, 0)) {
            int satellite = source.satellite(row).index();
            short next = firstRows[satellite];
            nextRows[at] = next;
            bands[at] = (next < 0 ? 0 : bands[next])
                    | 1 << source.signal(row).band().ordinal();
            firstRows[satellite] = (short) at;
            lockCounts[at] = (byte) lockCount;
        }
    }

    public boolean observes(int satelliteIndex) {
        return firstRows[satelliteIndex] >= 0;
    }

    /** Returns a bit for each band on which the satellite has a row, by the band's ordinal. */
    public int bands(Satellite satellite) {
        int row = firstRow(satellite);
        return row < 0 ? 0 : bands[row];
    }

    /** Returns one of the satellite's rows, or -1. */
    public int firstRow(Satellite satellite) {
        return firstRows[satellite.index()];
    }

    /** Returns another row of the same satellite, or -1 after the last. */
    public int nextRow(int row) {
        return nextRows[row];
    }

    public int lockCount(int row) {
        return lockCounts[row];
    }

    /** Returns the row of a signal, or -1. */
    public int find(Satellite satellite, Signal signal) {
        int row = (bands(satellite) >> signal.band().ordinal() & 1) == 0 ? -1 : firstRow(satellite);
        while (row >= 0 && rows.signal(row).index() != signal.index()) {
            row = nextRow(row);
        }
        return row;
    }

    /** Returns the row whose pseudorange dates the satellite's transmission, or -1 if it has no pseudorange. */
    public int timingRow(Satellite satellite, SignalPriority priority) {
        return bestCode(satellite, priority, 0);
    }

    /** Returns the satellite's best row with a pseudorange on a further band, or -1. */
    public int secondCodeRow(Satellite satellite, SignalPriority priority) {
        return bestCode(satellite, priority, SignalPriority.FURTHER_BANDS);
    }

    private int bestCode(Satellite satellite, SignalPriority priority, int leastRank) {
        int best = -1;
        int bestRank = SignalPriority.UNUSED_BAND;
        for (int row = firstRow(satellite); row >= 0; row = nextRow(row)) {
            int rank = priority.overallRank(satellite.constellation(), rows.signal(row));
            if (rank >= leastRank && rank < bestRank && OrbitSource.isPlausible(rows.pseudorange(row))) {
                best = row;
                bestRank = rank;
            }
        }
        return best;
    }
}
