package org.phasefix.kernel.spi;

import java.util.function.Supplier;

/**
 * Runs scalar until the vector loops are compiled, and then those. The two agree to the bit, so the moment of the
 * change has no effect on any result.
 */
final class AdaptiveKernels extends ForwardingKernels {
    /** A short run is over before warming up would have paid, so the background waits this long, in milliseconds. */
    private static final long DELAY = 1500;

    private final Kernels scalar;
    private final Supplier<Kernels> fastest;
    private volatile Kernels active;
    private boolean warm;

    private AdaptiveKernels(Kernels scalar, Supplier<Kernels> fastest) {
        this.scalar = scalar;
        this.fastest = fastest;
        active = scalar;
    }

    /** Starts the thread that warms the vector loops. It ends when that is done. */
    static AdaptiveKernels start(Kernels scalar, Supplier<Kernels> fastest) {
        AdaptiveKernels kernels = new AdaptiveKernels(scalar, fastest);
        Thread thread = new Thread("phasefix-warm-up") {
            @Override
            public void run() {
                if (WarmUp.pause(DELAY)) {
                    kernels.warmUp();
                }
            }
        };
        thread.setDaemon(true);
        thread.start();
        return kernels;
    }

    @Override
    public String name() {
        return active.equals(scalar) ? "scalar, until the vector back end is warm" : active.name();
    }

    @Override
    public synchronized void warmUp() {
        if (!warm && WarmUp.isAffordable() && WarmUp.run(fastest.get())) {
            active = fastest.get();
        }
        warm = true;
    }

    @Override
    protected Kernels delegate() {
        return active;
    }
}
