package org.phasefix.job.run;

import java.util.OptionalLong;
import java.util.function.Supplier;

/** The approximate time of the data, by which one live stream dates the other. */
final class SharedTime implements Supplier<OptionalLong> {
    private volatile OptionalLong time;

    SharedTime(OptionalLong initial) {
        time = initial;
    }

    void set(long seen) {
        time = OptionalLong.of(seen);
    }

    @Override
    public OptionalLong get() {
        return time;
    }
}
