package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Parsing, help and completion all come from a command's one table. */
class FlagsTest {
    @ParameterizedTest
    @ValueSource(strings = {"demo", "solve", "resolve", "inspect", "crosscheck"})
    void shouldExplainEveryFlagThatItCompletes(String command) {
        Path script = Sample.save(
                "completion",
                Run.phasefix("completion").output() + "COMP_WORDS=(phasefix " + command + " -); COMP_CWORD=2\n"
                        + "_phasefix; printf '%s\\n' \"${COMPREPLY[@]}\"\n");
        String help = Run.phasefix(command, "--help").output();

        assertThat(Run.phasefix("--help").output()).contains("\n  " + command + " ");
        assertThat(Run.program("bash", script).output().lines())
                .hasSizeGreaterThan(3)
                .allSatisfy(flag -> assertThat(help).containsPattern(" " + flag + "[, \n]"));
    }

    @Test
    void shouldNameWhatIsMissingOrUnknown() {
        Run.phasefix().assertRefused(2, "give a command");
        Run.phasefix("slove").assertRefused(2, "'slove' is unknown", "solve");
        Run.phasefix("solve", "-m").assertRefused(2, "-m needs DEGREES");
        Run.phasefix("solve", "-l", 35, 8, 4.9, 136, 58, 39.3, 104.8, Sample.FILES.names())
                .assertRefused(2, "'136'", "decimal degrees");
        Run.phasefix("demo", "--epochs=0").assertRefused(2, "--epochs takes 1 to");
    }
}
