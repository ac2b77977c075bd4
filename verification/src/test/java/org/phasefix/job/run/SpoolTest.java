package org.phasefix.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.phasefix.rtk.Quality;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class SpoolTest {
    @Test
    void shouldGiveBackWhatItSpills() throws IOException {
        Request request = new Request();
        request.inputs = Run.words(Sample.FILES.rover(), Sample.FILES.base(), Sample.FILES.navigation());
        StoredRun run = new Runner(request, message -> {}).store();
        try (Spool rover = new Spool(500);
                Spool base = new Spool(0)) {
            rover.fill(new StoredEpochs(run.rover(), false));
            base.fill(new StoredEpochs(run.base(), false));
            assertThat(rover).usingRecursiveComparison().isEqualTo(run.rover());
            assertThat(new StoredRun(run.options(), run.navigation(), rover, base).combined((engine, solution) -> {}))
                    .hasSize(Sample.EPOCHS)
                    .allMatch(solution -> solution.quality() == Quality.FIXED)
                    .usingRecursiveComparison()
                    .isEqualTo(run.combined((engine, solution) -> {}));
        }
    }
}
