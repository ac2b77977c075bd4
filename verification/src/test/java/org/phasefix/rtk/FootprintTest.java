package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.spi.Scratch;
import org.phasefix.verification.support.Allocation;
import org.phasefix.verification.support.Baseline;

class FootprintTest {
    @ParameterizedTest
    @CsvSource({
        "pos1-frequency=l1+l2, 5.0",
        "pos1-frequency=l1+l2+l5, 8.5",
        "pos1-frequency=l1+l2 pos1-ionoopt=brdc, 4.2",
        "pos1-frequency=l1+l2 misc-maxsats=30, 2.8",
        "pos1-frequency=l1 pos1-navsys=1 misc-maxsats=16, 1.0",
        "pos1-posmode=single, 1.5"
    })
    void shouldTakeOnlyTheMemoryThatItsOptionsNeed(String text, double megabytes) {
        RtkOptions options = Baseline.options(text);
        Navigation navigation = new Navigation();
        new RtkEngine(options, navigation);

        assertThat(Allocation.bytes(() -> new RtkEngine(options, navigation)) / 1e6)
                .isLessThan(megabytes);
    }

    @Test
    void shouldKeepNothingInTheArraysThatItsKernelsShare() {
        Baseline data = Baseline.simulated(scenario -> scenario.multipath = 5);
        Scratch scratch = Scratch.of(Backend.scalar());
        StatusListener spoiler = new StatusListener() {
            @Override
            public void signal(SignalStatus status) {
                for (Scratch.Kind kind : Scratch.Kind.values()) {
                    Arrays.fill(scratch.array(kind, 0), Double.NaN);
                }
            }
        };
        RtkOptions options = Baseline.options("misc-maxsats=20");

        assertThat(data.solve(options.withBackend(scratch), spoiler).errors())
                .containsExactly(data.solve(options, new StatusListener() {}).errors());
    }
}
