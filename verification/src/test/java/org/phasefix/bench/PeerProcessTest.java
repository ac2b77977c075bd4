package org.phasefix.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeerProcessTest {
    @Test
    void countsSolutionsButNotTheHeader() throws IOException {
        List<String> twoSolutions = List.of("printf", "%s\\n", "% program", "% GPST", "first", "second");

        assertEquals(2, PeerProcess.run(twoSolutions).solutions());
    }

    @Test
    void aFailedRunGivesNoTime() {
        IOException failure = assertThrows(IOException.class, () -> PeerProcess.run(List.of("sh", "-c", "exit 3")));

        assertEquals("sh ended with exit code 3", failure.getMessage());
    }
}
