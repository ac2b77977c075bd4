/** Time, frames, signals, observations, orbits, atmosphere, antennas and tides. */
module org.phasefix.gnss {
    requires static org.jspecify;

    exports org.phasefix.gnss;
    exports org.phasefix.gnss.orbit;
    exports org.phasefix.gnss.site;
    exports org.phasefix.gnss.model to
            org.phasefix.rtk,
            org.phasefix.io;
    exports org.phasefix.gnss.sim to
            org.phasefix.rtk,
            org.phasefix.io,
            org.phasefix.job;
}
