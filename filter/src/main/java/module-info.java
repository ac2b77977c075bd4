/** Kalman updates and conditioning on fixed integers. */
module org.phasefix.filter {
    requires transitive org.phasefix.kernel;

    exports org.phasefix.filter;
}
