package org.phasefix.kernel.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JitTest {
    @Test
    void shouldWaitOutALongCompilationButNotATrickle() {
        AtomicLong worked = new AtomicLong(300);
        Jit jit = new Jit(worked::get, 0);

        assertThat(jit.hasCaughtUp(700)).isFalse();
        worked.addAndGet(800);
        assertThat(jit.hasCaughtUp(1000)).isFalse();
        worked.addAndGet(100);
        assertThat(jit.hasCaughtUp(2000)).isTrue();
    }

    @Test
    void shouldNotTakeSilenceForIdleness() {
        assertThat(new Jit(() -> 0, 0).hasCaughtUp(5000)).isFalse();
    }
}
