package org.phasefix.io.binary;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Signal;

/** The signals that a protocol's numbers stand for, by system. */
public final class SignalTable {
    private final @Nullable Signal[][] signals;

    public SignalTable(int numbers) {
        signals = new Signal[Constellation.ALL.size()][numbers];
    }

    /** Each run is the number of its first signal, and the RINEX codes from there on. */
    public SignalTable define(Constellation system, String... runs) {
        for (String run : runs) {
            String[] words = run.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                signals[system.ordinal()][Integer.parseInt(words[0]) + i - 1] = Signal.ofCode(system, words[i]);
            }
        }
        return this;
    }

    /** Returns null for a number that is reserved. */
    public @Nullable Signal of(Constellation system, int number) {
        return number < signals[system.ordinal()].length ? signals[system.ordinal()][number] : null;
    }
}
