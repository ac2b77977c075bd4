package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class PipeTest {
    /** Each epoch is sent only once the one before has been answered, so output that waits would never come. */
    @Test
    @org.junit.jupiter.api.Timeout(value = 60, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
    void shouldAnswerEachEpochBeforeTheNextIsSent() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Run.javaCommand(
                        List.of(),
                        Main.class,
                        "solve",
                        "--set",
                        "out-outhead=off",
                        "-",
                        Sample.FILES.base(),
                        Sample.FILES.navigation()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String[] parts = Sample.text(Sample.FILES.rover()).split("(?=>)");
        List<String> answers = new ArrayList<>();
        try (Writer in = process.outputWriter();
                BufferedReader out = process.inputReader()) {
            in.write(parts[0]);
            for (int i = 1; i < parts.length; i++) {
                in.write(parts[i]);
                in.flush();
                answers.add(out.readLine());
            }
        }
        assertThat(process.waitFor()).isZero();
        assertThat(answers)
                .isEqualTo(Sample.solutions(Sample.FILES.names()).lines().toList());
    }

    @Test
    void shouldSolveTwoRtcmPipes() {
        String script = "\"${@:3}\" <(cat \"$1\") <(cat \"$2\")";
        Run run = Run.program(
                "bash",
                "-c",
                script,
                "bash",
                Needs.data("baselines/beidou-rtcm/rover.rtcm3"),
                Needs.data("baselines/beidou-rtcm/base.rtcm3"),
                Run.javaCommand(List.of(), Main.class, "solve"));
        assertThat(Position.parse(run.output()))
                .filteredOn(position -> position.quality() == 1)
                .hasSizeGreaterThan(100);
    }
}
