package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.verification.reference.Textbook;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;

class CrosscheckTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"vector", "scalar"})
    void shouldAgreeWithRtklibOnEveryRecordedProblemThatItCompletes(String backend) {
        Needs.rtklib();
        String output = Run.phasefix("crosscheck", "--backend", backend, Needs.data("problems"))
                .output();

        assertThat(output.lines().filter(line -> line.contains(" compared, 0 disagree")))
                .hasSize(12);
        assertThat(output).containsOnlyOnce("that RTKLIB gave up").contains("36 compared, 0 disagree, 5 that");
    }

    @Test
    void shouldFinishTheSearchesThatRtklibAbandons() throws IOException {
        LambdaSolver solver = new LambdaSolver(40, 2);
        try (Input input =
                Source.of(Needs.data("problems/ils-canopy-hard.txt.gz")).open(Warnings.IGNORED)) {
            assertThat(ProblemReader.readIntegerProblems(input)).hasSize(41).allSatisfy(problem -> {
                double[] fixed = new double[80];
                double[] norms = new double[2];
                assertThat(solver.solve(problem.n(), 2, problem.floats(), problem.covariance(), fixed, norms))
                        .isEqualTo(Status.OK);
                assertThat(norms[0]).isCloseTo(Textbook.norm(problem, fixed), withinPercentage(1e-6));
            });
        }
    }

    @Test
    void shouldAgreeOnSeededProblems() {
        Needs.rtklib();
        assertThat(Run.phasefix("crosscheck", "--seed", 5, "--count", 100).output())
                .contains("updates: 100 compared, 0 disagree");
    }

    /** RTKLIB's P - K H'P keeps no digits of a variance that falls by 1e20. */
    @Test
    void shouldFailOnADisagreement() throws IOException {
        Needs.rtklib();
        Path file = Files.writeString(
                folder.resolve("vague.txt"), "2 2  1 1  1e12 0 0 1e12  1 1 1 1.000001  0.5 0.7  1e-8 0 0 1e-8");
        Run run = Run.phasefix("crosscheck", file);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("disagree on 1 problems");
    }

    @Test
    void shouldNameAMissingLibrary() {
        Run.phasefix("crosscheck", "--library", folder.resolve("absent.so"))
                .assertRefused(3, "absent.so: no such file");
    }
}
