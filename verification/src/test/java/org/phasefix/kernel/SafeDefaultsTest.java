package org.phasefix.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.cli.Main;
import org.phasefix.job.Job;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** What a host gets without asking, each in a new JVM. */
class SafeDefaultsTest {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";
    private static final String NO_THREADS = "-Dphasefix.threads=false";

    /** Prints the threads that a solver and a job start, those that would keep the JVM alive, and the solutions. */
    static final class Threads {
        private Threads() {}

        public static void main(String[] files) throws IOException {
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            long before = threads.getTotalStartedThreadCount();
            new LambdaSolver(4, 2);
            int others = threads.getThreadCount() - threads.getDaemonThreadCount() - 1;
            StringBuilder track = new StringBuilder();
            Job.of(files)
                    .withOption("pos1-soltype", "combined")
                    .run(solution -> track.append(solution.position()), warning -> {});
            System.out.println((threads.getTotalStartedThreadCount() - before) + " " + others + "\n" + track);
        }
    }

    static final class AfterWarmUp {
        private AfterWarmUp() {}

        public static void main(String[] none) {
            Backend.adaptive().warmUp();
            System.out.println("\nwarm");
            EverySize.results(Backend.adaptive());
        }
    }

    @Test
    void shouldAllocateNothingColdOrWarm() {
        assertThat(Run.java(List.of(VECTOR, NO_THREADS), ColdStart.class).output())
                .startsWith("cold: 0 bytes\nwarm: 0 bytes, vector");
    }

    /** A vector loop that C2 gives up allocates until it is compiled again. Two methods only choose tiles. */
    @ParameterizedTest
    @ValueSource(ints = {32, 64})
    void shouldKeepTheVectorLoopsCompiledAtEverySize(int vectorBytes) {
        List<String> flags =
                List.of(VECTOR, NO_THREADS, "-XX:MaxVectorSize=" + vectorBytes, "-Xlog:deoptimization=debug");
        String output = Run.java(flags, AfterWarmUp.class).output();

        assertThat(output).contains("trap_bci", "\nwarm\n");
        assertThat(output.substring(output.indexOf("\nwarm\n")))
                .doesNotContainPattern("spi.(Mirror|Vector(?!Kernels.(combineColumns|subtractPanelProduct)))");
    }

    @Test
    void shouldStartOnlyDaemonsAndNoneIfForbidden() {
        String allowed =
                Run.java(List.of(), Threads.class, Sample.FILES.names()).output();
        String forbidden = Run.java(List.of(NO_THREADS), Threads.class, Sample.FILES.names())
                .output();

        assertThat(allowed).startsWith("4 0\n");
        assertThat(forbidden).isEqualTo("0" + allowed.substring(1));
    }

    @Test
    void shouldRefuseALiveInputWithoutThreads() {
        Run.java(List.of(NO_THREADS), Main.class, "solve", "-", Sample.FILES.base(), Sample.FILES.navigation())
                .assertRefused(2, "standard input", "phasefix.threads=false");
    }
}
