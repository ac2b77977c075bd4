package org.phasefix.gnss.model;

import java.util.Arrays;
import java.util.List;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;

/** A copy of an epoch whose rows can be found by satellite. Reusable. */
public final class IndexedEpoch {
    public final ObservationEpoch rows;
    private final short[] firstRows = new short[Satellite.COUNT];
    private final short[] nextRows;

    /** For each row, how often its signal had lost lock by this epoch. */
    private final byte[] lockCounts;

    public IndexedEpoch(int capacity) {
        rows = new ObservationEpoch(capacity);
        nextRows = new short[capacity];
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
            nextRows[at] = firstRows[satellite];
            firstRows[satellite] = (short) at;
            lockCounts[at] = (byte) lockCount;
        }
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
        int row = firstRow(satellite);
        while (row >= 0 && rows.signal(row).index() != signal.index()) {
            row = nextRow(row);
        }
        return row;
    }

    /** Returns the satellite's best row with a pseudorange on the first of the bands that has one, or -1. */
    public int bestCode(Satellite satellite, List<Band> bands, SignalPriority priority) {
        int best = -1;
        int bestRank = Integer.MAX_VALUE;
        for (int row = firstRow(satellite); row >= 0; row = nextRow(row)) {
            int place = bands.indexOf(rows.signal(row).band());
            int rank = place * 64 + priority.rank(satellite.constellation(), rows.signal(row));
            if (place >= 0 && rank < bestRank && OrbitSource.isPlausible(rows.pseudorange(row))) {
                best = row;
                bestRank = rank;
            }
        }
        return best;
    }

    /** Returns the row whose pseudorange dates the satellite's transmission, or -1 if it has no pseudorange. */
    public int timingRow(Satellite satellite, SignalPriority priority) {
        int row = bestCode(satellite, SignalPriority.firstBands(satellite.constellation()), priority);
        return row >= 0 ? row : bestCode(satellite, SignalPriority.furtherBands(satellite.constellation()), priority);
    }
}
