package org.phasefix.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeerProcessTest {
    @Test
    void shouldCountSolutionsButNotTheHeader() throws IOException {
        List<String> twoSolutions = List.of("printf", "%s\\n", "% program", "% GPST", "first", "second");

        assertThat(PeerProcess.run(twoSolutions).solutions()).isEqualTo(2);
    }

    @Test
    void shouldGiveNoTimeForAFailedRun() {
        assertThatThrownBy(() -> PeerProcess.run(List.of("sh", "-c", "exit 3")))
                .isInstanceOf(IOException.class)
                .hasMessage("sh ended with exit code 3");
    }
}
