package org.phasefix.kernel.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void shouldOutwaitABusyCompiler() {
        assertThat(WarmUp.run(new CompiledLate(), System::currentTimeMillis)).isTrue();
    }

    @Test
    void shouldGiveUpWhenAnIdleCompilerLeavesALoopAllocating() {
        assertThat(WarmUp.run(new CompiledLate(), () -> 0)).isFalse();
    }

    /** Allocates for a little more than the 102,400 calls of one attempt. */
    private static final class CompiledLate extends ForwardingKernels {
        private final Kernels scalar = new ScalarKernels();
        private byte[] garbage = new byte[1];
        private int calls;

        @Override
        public String name() {
            return "compiled late";
        }

        @Override
        protected Kernels delegate() {
            if (++calls < 110_000) {
                garbage = garbage.clone();
            }
            return scalar;
        }
    }
}
