package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.InputException;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.verification.support.Sample;

class JobTest {
    private static final Job JOB = Job.of(Sample.FILES.names().toArray(String[]::new));

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "combined"})
    void shouldWriteWhatTheCommandWrites(String passes, @TempDir Path folder) throws IOException {
        List<Quality> qualities = new ArrayList<>();
        Path file = folder.resolve("track.pos");
        Summary summary = JOB.withOption("pos1-soltype", passes)
                .withOutput(file)
                .run(solution -> qualities.add(solution.quality()), warnings::add);
        assertThat(file)
                .hasContent(Sample.solve("--set", "pos1-soltype=" + passes).output());
        assertThat(qualities).hasSize(Sample.EPOCHS).containsOnly(Quality.FIXED);
        assertThat(summary.count(Quality.FIXED)).isEqualTo(summary.epochs()).isEqualTo(Sample.EPOCHS);
        assertThat(summary.mainObstacle()).isEqualTo(Obstacle.NONE);
        assertThat(summary.secondsToFirstFix()).isZero();
        assertThat(summary.inputs()).isEqualTo(Sample.FILES.names());
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldLeaveAJobAsItIsWhenACopyChanges() throws IOException {
        long start = Sample.SCENARIO.start;
        Job thinned = JOB.withSpan(start, start + 10 * GpsTime.SECOND)
                .withInterval(5 * GpsTime.SECOND)
                .withOption("pos2-armode", "off");
        assertThat(thinned.run(solution -> {}, warnings::add).count(Obstacle.NOT_ATTEMPTED))
                .isEqualTo(3);
        assertThat(JOB.run(solution -> {}, warnings::add).count(Quality.FIXED)).isEqualTo(Sample.EPOCHS);
    }

    @Test
    void shouldTellTheListenerOfAnOptionThatHasNoEffect() throws IOException {
        Path file = Sample.save("job.conf", "pos1-posmode=dgps\npos1-ionoopt=sbas\n");
        Summary summary = JOB.withOptionFile(file).run(solution -> {}, warnings::add);
        assertThat(summary.count(Quality.DGPS)).isEqualTo(Sample.EPOCHS);
        assertThat(warnings).singleElement().asString().contains("job.conf:2", "pos1-ionoopt");
    }

    @Test
    void shouldNameTheCauseOfEachKindOfFailure() {
        assertThatThrownBy(() -> JOB.withOption("pos1-elmsk", "10"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("pos1-elmask");
        assertThatThrownBy(() -> Job.of("absent.obs").run(solution -> {}, warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent.obs");
        assertFails(
                JOB.withOption("pos1-ionoopt", "dual-freq").withOption("pos1-frequency", "l1"),
                JobException.Kind.BAD_OPTIONS,
                "two bands");
        assertFails(JOB.withSpan(0, 1), JobException.Kind.NO_SOLUTION, "at the times asked for");
    }

    private void assertFails(Job job, JobException.Kind kind, String cause) {
        assertThatThrownBy(() -> job.run(solution -> {}, warnings::add))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        JobException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(kind));
    }
}
