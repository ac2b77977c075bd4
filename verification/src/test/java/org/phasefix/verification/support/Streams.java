package org.phasefix.verification.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.phasefix.io.ubx.UbxWriter;

/** The sample drive as a receiver's and a caster's bytes. */
public final class Streams {
    public static final Baseline DATA = Baseline.simulated(scenario -> scenario.epochs = Sample.EPOCHS);

    /** The flags that end a live run at its last epoch but one. */
    public static final List<String> UNTIL_THE_END = List.of("-te", "2025/03/12", "03:00:38");

    private Streams() {}

    public static byte[] rover(int epoch) {
        return UbxWriter.rawx(DATA.rover().get(epoch), DATA.navigation());
    }

    public static byte[] base(int epoch) {
        return RtcmStream.join(List.of(
                RtcmStream.station(1, DATA.basePosition(), 0),
                RtcmStream.epoch(DATA.base().get(epoch), DATA.navigation(), 1)));
    }

    public static byte[] all(IntFunction<byte[]> epochs) {
        return RtcmStream.join(
                IntStream.range(0, Sample.EPOCHS).mapToObj(epochs).toList());
    }

    /** Checks ECEF solutions against the truth. */
    public static void assertRight(String solutions, int leastFixes) {
        assertThat(Position.parse(solutions))
                .filteredOn(position -> position.quality() == 1)
                .hasSizeGreaterThanOrEqualTo(leastFixes)
                .allMatch(fix ->
                        fix.at().distance(Sample.truth((int) Math.round(fix.secondOfWeek() - 270_000))) < 0.15);
    }
}
