package org.phasefix.io.rinex;

import java.util.Arrays;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;

/** One satellite's running differences in a compact RINEX file. */
final class CompactArcs {
    private static final int MAX_ORDER = 9;
    private static final int MAX_DIGITS = 17;

    /** The loss-of-lock and strength characters, two for each type. */
    final Line flags = new Line();

    /** The number of the last epoch that had this satellite. */
    long lastEpoch = -1;

    /** For each type, its value and differences, the highest order of its arc, and the order reached or -1. */
    private long[] differences = new long[0];

    private int[] arcOrders = new int[0];
    private int[] orders = new int[0];

    /** Forgets every arc. */
    void restart(int types) {
        if (orders.length != types) {
            differences = new long[types * (MAX_ORDER + 1)];
            arcOrders = new int[types];
            orders = new int[types];
        }
        Arrays.fill(orders, -1);
        flags.clear(0);
    }

    int types() {
        return orders.length;
    }

    boolean isPresent(int type) {
        return orders[type] >= 0;
    }

    /** Returns the value in thousandths. */
    long value(int type) {
        return differences[type * (MAX_ORDER + 1)];
    }

    /**
     * Takes a type's field: empty for no value, "order&amp;value" to start an arc, or else the next difference.
     *
     * @return false for a difference whose arc was lost
     */
    boolean accept(int type, Line line, int from, int to) throws BadRecord {
        int first = type * (MAX_ORDER + 1);
        if (to - from > 2 && line.at(from + 1) == '&' && line.isDigit(from)) {
            differences[first] = parse(line, from + 2, to);
            arcOrders[type] = line.at(from) - '0';
            orders[type] = 0;
        } else if (from >= to) {
            orders[type] = -1;
        } else if (orders[type] >= 0) {
            orders[type] = Math.min(orders[type] + 1, arcOrders[type]);
            differences[first + orders[type]] = parse(line, from, to);
            for (int order = orders[type] - 1; order >= 0; order--) {
                differences[first + order] += differences[first + order + 1];
            }
        } else {
            return false;
        }
        return true;
    }

    private static long parse(Line line, int from, int to) throws BadRecord {
        boolean negative = line.at(from) == '-';
        int at = negative ? from + 1 : from;
        long value = 0;
        boolean valid = at < to && to - at <= MAX_DIGITS;
        for (; valid && at < to; at++) {
            valid = line.isDigit(at);
            value = value * 10 + line.at(at) - '0';
        }
        if (!valid) {
            throw new BadRecord("'" + line.text(from, Math.min(to, from + 30)) + "' is not a compact RINEX value");
        }
        return negative ? -value : value;
    }
}
