package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class FuzzTest {
    @Test
    void shouldHaveSeedsThatTheReadersAccept() throws IOException {
        FuzzSeeds.all().forEach((name, bytes) -> {
            if (!Set.of("stations", "problem", "grid", "reply").contains(name) && !name.startsWith("rtcm")) {
                Run run = Run.phasefix("inspect", "--json", Sample.save(name, bytes));
                assertThat(run.err() + run.exitCode()).as(run.out()).isEqualTo("0");
                assertThat(run.output()).as(name).doesNotContain("\"records\":0");
            }
        });
    }

    @Test
    void shouldWarnOfAHeaderPositionWithAControlCharacterForANumber() throws IOException {
        String text = Sample.text(Sample.FILES.rover())
                .replaceFirst(".*APPROX POSITION XYZ\n", Sample.header(" 1.0 \1 2.0", "APPROX POSITION XYZ"));
        Readings readings = Readings.of(Sample.save("rover.obs", text));
        assertThat(readings.epochs()).hasSize(Sample.EPOCHS);
        assertThat(readings.warnings()).singleElement().asString().contains("rover.obs:7");
    }

    @Test
    void shouldReadOrRefuseSeedsWithRandomDamage() throws IOException {
        Random random = new Random(1);
        for (byte[] seed : FuzzSeeds.all().values()) {
            for (int round = 0; round < 60; round++) {
                byte[] bytes = Arrays.copyOf(seed, round % 4 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
                for (int i = 0; i < 3; i++) {
                    bytes[random.nextInt(bytes.length)] = (byte) " \n-9E&\u00FF".charAt(random.nextInt(7));
                }
                assertThatNoException().isThrownBy(() -> ParserFuzzer.fuzzerTestOneInput(bytes));
            }
        }
    }
}
