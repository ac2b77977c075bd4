package org.phasefix.kernel.spi;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs scalar until the vector loops are compiled, and then those. The two agree to the bit, so the moment of the
 * change has no effect on any result.
 */
final class AdaptiveKernels extends ForwardingKernels implements Runnable {
    static final AdaptiveKernels INSTANCE = new AdaptiveKernels();

    /** A short run is over before warming up would have paid, so the background waits this long, in milliseconds. */
    private static final long DELAY = 1500;

    private final AtomicBoolean started = new AtomicBoolean();
    private volatile Kernels active = Backends.scalar();
    private volatile boolean settled;

    private AdaptiveKernels() {}

    /** Starts the one thread that warms the vector loops, if the host allows it. It ends when that is done. */
    AdaptiveKernels start() {
        if (!settled && Background.isAllowed() && !started.getAndSet(true)) {
            Background.start("warm-up", this);
        }
        return this;
    }

    @Override
    public void run() {
        if (WarmUp.pause(DELAY)) {
            warmUp();
        }
    }

    /** Changes to loops that have been warmed up, by whomever. */
    void adopt(Kernels compiled) {
        active = compiled;
        settled = true;
    }

    @Override
    public String name() {
        return settled ? active.name() : "scalar, until the vector back end is warm";
    }

    @Override
    public synchronized void warmUp() {
        if (!settled && WarmUp.isAffordable()) {
            Backends.fastest().warmUp();
        }
        settled |= !Thread.currentThread().isInterrupted();
    }

    @Override
    protected Kernels delegate() {
        return active;
    }
}
