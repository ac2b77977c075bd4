package org.phasefix.capi;

import org.phasefix.gnss.Satellite;
import org.phasefix.rtk.FloatAmbiguities;

/** Writes the results of {@code phasefix_engine_ambiguities}. It allocates only when the host's capacity has grown. */
final class AmbiguityArrays {
    private static final int NAME_BYTES = 8;
    private static final int MOST_AHEAD = 256;

    private double[] values = new double[0];
    private double[] matrix = new double[0];

    void write(
            FloatAmbiguities from,
            int capacity,
            long count,
            long names,
            long frequencies,
            long floats,
            long covariance) {
        int n = from.count();
        Memory.writeInt(n, Memory.require("count", count));
        if (n > capacity) {
            throw new IllegalArgumentException("there are " + n + " ambiguities, but the capacity is " + capacity);
        } else if (n == 0) {
            return;
        }
        int room = Math.max(n, Math.min(capacity, MOST_AHEAD)) + 3;
        if (values.length < room) {
            values = new double[room];
            matrix = new double[room * room];
        }
        from.copy(values, matrix);
        Memory.write(values, n + 3, Memory.require("floats", floats));
        Memory.write(matrix, (n + 3) * (n + 3), Memory.require("covariance", covariance));
        for (int i = 0; i < n; i++) {
            values[i] = from.frequency(i);
            if (names != 0) {
                writeName(from.satellite(i), '-', names + (long) NAME_BYTES * i);
                writeName(from.reference(i), 0, names + (long) NAME_BYTES * i + NAME_BYTES / 2);
            }
        }
        if (frequencies != 0) {
            Memory.write(values, n, frequencies);
        }
    }

    private static void writeName(Satellite satellite, int end, long address) {
        Memory.writeByte(satellite.constellation().letter(), address);
        Memory.writeByte('0' + satellite.number() / 10, address + 1);
        Memory.writeByte('0' + satellite.number() % 10, address + 2);
        Memory.writeByte(end, address + 3);
    }
}
