/** Kalman updates and conditioning on fixed integers. */
module org.phasefix.filter {
    requires transitive org.phasefix.kernel;
    requires static org.jspecify;

    exports org.phasefix.filter;
    exports org.phasefix.filter.internal to
            org.phasefix.rtk;
}
