package org.phasefix.cli.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C, or a signal to end, into an interrupt of the command's thread, and lets the command finish first. */
public final class Interrupt implements AutoCloseable, Runnable {
    private static final long PATIENCE_SECONDS = 10;

    private final Thread command = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);

    /** Watches over the present thread, for as long as the JVM runs. */
    public static Interrupt install() {
        Interrupt interrupt = new Interrupt();
        Runtime.getRuntime().addShutdownHook(new Thread(interrupt));
        return interrupt;
    }

    @Override
    public void run() {
        command.interrupt();
        try {
            finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
    }
}
