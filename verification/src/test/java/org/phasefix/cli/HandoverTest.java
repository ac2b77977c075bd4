package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.phasefix.cli.command.Handover;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** The launcher here is a script that prints what it was given. */
class HandoverTest {
    /** Prints, reports the progress in its arguments, and prints again. */
    static final class Job {
        private Job() {}

        public static void main(String[] shares) {
            System.exit(Handover.run(System.out, System.err, List.of(shares), console -> {
                console.out().println("early");
                console.messages().warn("early");
                try {
                    for (String share : shares) {
                        LockSupport.parkNanos(20_000_000);
                        console.progress().accept(Double.parseDouble(share));
                    }
                } catch (RuntimeException ended) {
                    return 70;
                }
                console.out().println("late");
                return 0;
            }));
        }
    }

    private static Run run(Object... shares) {
        Path launcher = Sample.save("launcher", "echo \"again $PHASEFIX_LONG_RUN $*\"; exit 7\n");
        return Run.java(List.of("-Dphasefix.launcher=" + launcher), Job.class, shares);
    }

    @Test
    void shouldFinishAShortJobItself() {
        Run expected = new Run(0, "early\nlate\n", "phasefix: warning: early\n");
        assertThat(run(0.1)).isEqualTo(expected);
        assertThat(run(0.1, 0.4, 0.7, 0.99, 1)).isEqualTo(expected);
    }

    @Test
    void shouldStartALongJobAgainWithNothingSaidTwice() {
        assertThat(run(0, 0, 0, 0.001, 1)).isEqualTo(new Run(7, "again 1 0 0 0 0.001 1\n", ""));
    }
}
