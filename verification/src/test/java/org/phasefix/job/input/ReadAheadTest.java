package org.phasefix.job.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.Warnings;

class ReadAheadTest {
    private static final int EPOCHS = 300;

    /** The reader's thread then runs as far ahead as it can, and must not reuse an epoch that still waits. */
    @Test
    void shouldGiveASlowRunEveryEpochInOrder() throws IOException {
        ObservationEpoch epoch = new ObservationEpoch();
        try (EpochSource ahead = new ReadAhead(
                (marks, losses, warnings) -> new Counting(), mark -> {}, Losses.IGNORED, Warnings.IGNORED)) {
            for (int time = 1; time <= EPOCHS; time++) {
                LockSupport.parkNanos(200_000);
                assertThat(ahead.read(epoch)).isTrue();
                assertThat(epoch.time()).isEqualTo(time);
            }
            assertThat(ahead.read(epoch)).isFalse();
        }
    }

    private static final class Counting implements EpochSource {
        private int time;

        @Override
        public boolean read(ObservationEpoch epoch) {
            epoch.reset(++time);
            return time <= EPOCHS;
        }

        @Override
        public StationInfo station() {
            return new StationInfo();
        }

        @Override
        public String place() {
            return "a counter";
        }

        @Override
        public void close() {}
    }
}
