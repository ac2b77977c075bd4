package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.kernel.EverySize;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;

class JvmFlagsTest {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";

    @ParameterizedTest
    @CsvSource({
        "-XX:MaxVectorSize=16, vector (128 bits)",
        "-XX:MaxVectorSize=32, vector (",
        "-XX:-UseFMA, scalar",
        "-XX:TieredStopAtLevel=1, scalar",
        "-Dphasefix.backend=scalar, scalar"
    })
    void shouldAgreeWithScalarOnOtherProcessors(String flag, String backend) {
        assertThat(Run.java(List.of(VECTOR, flag), EverySize.class, 8).output())
                .startsWith(backend)
                .contains("agrees");
    }

    @Test
    void shouldWorkWithoutTheIncubatorModuleAndSayWhy() {
        Run run = Run.java(List.of(), EverySize.class, 1);

        assertThat(run.output().lines()).containsExactly("scalar", "agrees");
        assertThat(run.err()).containsOnlyOnce("--add-modules jdk.incubator.vector");
    }

    @Test
    void shouldKeepFusedMultiplyAddWithoutTheManagementModules() {
        Needs.linux();
        assertThat(Run.java(List.of(VECTOR, "--limit-modules=java.base,jdk.incubator.vector"), Main.class, "--version")
                        .output())
                .contains("back end: vector");
    }

    @Test
    void shouldTakeLapackByProperty() {
        Needs.lapack();
        assertThat(Run.java(List.of("-Dphasefix.backend=lapack"), Main.class, "--version")
                        .output())
                .contains("back end: lapack (");
        assertThat(Run.java(
                                List.of("-Dphasefix.backend=lapack", "-Dphasefix.lapack=absent.so"),
                                Main.class,
                                "--version")
                        .err())
                .contains("phasefix: absent.so: no such file");
    }
}
