package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** The three-dimensional example of de Jonge and Tiberius (1996), whose answer is (5, 3, 4) at 0.218. */
class ResolveTest {
    private static final String ROWS = "6.290 5.978 0.544\n5.978 6.292 2.340\n0.544 2.340 6.288\n";
    private static final String TABLE = "5.45 3.10 2.97\n" + ROWS;

    @ParameterizedTest
    @ValueSource(
            strings = {
                TABLE,
                "3\n" + TABLE,
                "a,q1,q2,q3\r\n5.45,6.290,5.978,0.544\r\n3.10,5.978,6.292,2.340\r\n2.97,0.544,2.340,6.288\r\n",
                "% floats\na = [5.45; 3.10; 2.97];\nQ = [6.290 5.978 0.544; 5.978 6.292 2.340; 0.544 2.340 6.288];\n",
                "[5.45 3.1  2.97]\n[[6.29  5.978 0.544]\n [5.978 6.292 2.34 ]\n [0.544 2.34  6.288]]\n",
                "# saved\n5.45e+00 3.1e+00 2.97e+00\n" + ROWS
            })
    void shouldReadAProblemAsPeopleSaveIt(String text) {
        assertThat(resolve(text).output())
                .contains("\"estimate\":[5,3,4]", "\"squared_norms\":[0.218", "\"accepted\":false");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--method=rounding | \"estimate\":[5,3,4]",
                "--method=bootstrapping | bootstrapping",
                "--method=partial | \"estimate\":[5.45,3.1,2.97]",
                "--method=bie | \"estimate\":[5.4",
                "--threshold=1.2 | \"accepted\":true",
                "--test=difference | \"accepted\":false",
                "--test=ffrt | \"accepted\":false",
                "--test=adaptive | adaptive",
                "--samples=1000 | simulated"
            })
    void shouldOfferEachEstimatorAndTest(String flag, String expected) {
        assertThat(resolve(TABLE, flag).output()).contains(expected);
    }

    /** The floats lie one and a half standard deviations from (10, -4, 7). */
    @Test
    void shouldJudgeByTheOddsAndByASimulatedThreshold() {
        String sure = "3\n10.03 -4.04 7\n0.001 0 0\n0 0.001 0\n0 0 0.001\n";
        assertThat(resolve(sure, "--test=odds").output())
                .contains("\"odds_against\":", "\"threshold\":0.002", "\"accepted\":true");
        assertThat(resolve(sure, "--test=odds", "--threshold=1e-9").output()).contains("\"accepted\":false");
        assertThat(resolve(TABLE, "--test=odds").output()).contains("\"accepted\":false");
        assertThat(resolve(sure, "--test=simulated", "--failure-rate=0.02").output())
                .contains("\"threshold\":1,", "\"accepted\":true");
        assertThat(resolve(TABLE, "--test=simulated", "--failure-rate=0.02").output())
                .contains("\"accepted\":false");
        assertThat(resolve(TABLE, "--test=odds", "--threshold=3").err()).contains("risk must be between 0 and 1");
        assertThat(resolve(TABLE, "--test=simulated", "--samples=100").err()).contains("at least 10000 samples");
        assertThat(resolve(TABLE, "--test=simulated", "--failure-rate=0").err()).contains("between 0 and 1");
    }

    @Test
    void shouldRefuseWhatIsNoProblem() {
        resolve("1.5 2.5\n1 0\n").assertRefused(3, "problem.txt");
        resolve("1.5 2.5\n1 0.5\n0.1 1\n").assertRefused(3, "symmetric");
        Run indefinite = resolve("1.5 2.5\n1 2\n2 1\n");
        assertThat(indefinite.exitCode()).isNotZero();
        assertThat(indefinite.out() + indefinite.err()).containsIgnoringCase("definite");
    }

    private static Run resolve(String text, String... flags) {
        return Run.phasefix("resolve", "--json", List.of(flags), Sample.save("problem.txt", text));
    }

    /** With a regression of 0.4, the second float is -4.57 once the first is fixed. */
    @Test
    void shouldBootstrapByBlocksAndWithinAnAperture() {
        Path file = Sample.save("problem.txt", "2\n10.3 -4.45\n0.01 0.004\n0.004 0.0416\n");
        assertThat(Run.phasefix("resolve", "--json", "--method", "vib", file).output())
                .contains("[10,-5]");
        assertThat(Run.phasefix("resolve", "--json", "--method", "vib_rounding", "--blocks", 2, file)
                        .output())
                .contains("[10,-4]");
        assertThat(Run.phasefix("resolve", "--json", "--method", "iab", "--aperture", 0.87, file)
                        .output())
                .contains("[10,-5]", "\"accepted\":true");
        assertThat(Run.phasefix("resolve", "--json", "--method", "iab", file).output())
                .contains("[10.3,-4.45]", "\"accepted\":false");
        Run.phasefix("resolve", "--method", "iab", "--aperture", 2, file).assertRefused(2, "aperture");
        Run.phasefix("resolve", "--method", "vib", "--blocks", "1,0", file).assertRefused(2, "block size");
    }
}
