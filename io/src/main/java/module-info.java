/** Readers and writers of GNSS formats. */
module org.phasefix.io {
    requires transitive org.phasefix.rtk;
    requires org.apache.commons.compress;
    requires static org.jspecify;

    exports org.phasefix.io;
    exports org.phasefix.io.input to
            org.phasefix.job;
    exports org.phasefix.io.option to
            org.phasefix.job;
    exports org.phasefix.io.output to
            org.phasefix.job;
    exports org.phasefix.io.product to
            org.phasefix.job;
    exports org.phasefix.io.log to
            org.phasefix.job;
    exports org.phasefix.io.rtcm to
            org.phasefix.job;
    exports org.phasefix.io.ubx to
            org.phasefix.job;
    exports org.phasefix.io.text to
            org.phasefix.job;
}
