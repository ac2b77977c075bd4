package org.phasefix.kernel.spi;

/** Starts every thread of Phasefix. None keeps a JVM alive, and {@code -Dphasefix.threads=false} forbids them all. */
public final class Background {
    private static final String PROPERTY = "phasefix.threads";

    private Background() {}

    /**
     * Says whether threads may be started.
     *
     * @throws IllegalArgumentException if the property is neither true nor false
     */
    public static boolean isAllowed() {
        String value = System.getProperty(PROPERTY, "true");
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException(PROPERTY + " takes true or false, not '" + value + "'");
        }
        return value.equals("true");
    }

    /**
     * Starts a daemon thread.
     *
     * @throws IllegalStateException if that is forbidden
     */
    public static Thread start(String name, Runnable work) {
        if (!isAllowed()) {
            throw new IllegalStateException(PROPERTY + "=false forbids the thread " + name);
        }
        Thread thread = new Thread(work, "phasefix-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
