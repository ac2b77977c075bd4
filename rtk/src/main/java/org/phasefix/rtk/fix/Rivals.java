package org.phasefix.rtk.fix;

import org.phasefix.rtk.align.Channel;
import org.phasefix.rtk.common.Setup;

/**
 * The winners of an epoch's earlier searches. A subset can only be picked by leaving out what spoke for them, so they
 * stay in the contest with the evidence that they had.
 */
final class Rivals {
    private static final int CAPACITY = 32;

    /** Integers that differ in more than this share of the ambiguities stand for another position. */
    static final double LOCAL_DIFFERENCE = 0.25;

    /** For each rival and channel: its integer against the rival's reference, and the search that set it. */
    private final double[][] integers;

    private final long[][] stamps;
    private final double[] logEvidence = new double[CAPACITY];
    private long first = 1;
    private int count;

    Rivals(Setup setup) {
        integers = new double[CAPACITY][setup.maxChannels()];
        stamps = new long[CAPACITY][setup.maxChannels()];
    }

    void clear() {
        first += count;
        count = 0;
    }

    void add(Selection set, double[] vector, double evidence) {
        if (count == CAPACITY) {
            return;
        }
        for (int i = 0; i < set.size(); i++) {
            put(set.channel(i), vector[i]);
            put(set.reference(i), 0);
        }
        logEvidence[count++] = evidence;
    }

    /** Returns the odds of the strongest rival at another position against a vector with the given evidence. */
    double oddsAgainst(Selection set, double[] vector, double evidence) {
        double most = Double.NEGATIVE_INFINITY;
        for (int rival = 0; rival < count; rival++) {
            if (logEvidence[rival] > most && isElsewhere(rival, set, vector)) {
                most = logEvidence[rival];
            }
        }
        return Math.exp(most - evidence);
    }

    private void put(Channel channel, double integer) {
        integers[count][channel.place()] = integer;
        stamps[count][channel.place()] = first + count;
    }

    private boolean isElsewhere(int rival, Selection set, double[] vector) {
        int common = 0;
        int differing = 0;
        for (int i = 0; i < set.size(); i++) {
            int own = set.channel(i).place();
            int other = set.reference(i).place();
            if (stamps[rival][own] == first + rival && stamps[rival][other] == first + rival) {
                common++;
                differing += integers[rival][own] - integers[rival][other] != vector[i] ? 1 : 0;
            }
        }
        return differing > LOCAL_DIFFERENCE * common;
    }
}
