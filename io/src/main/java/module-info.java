/** Readers and writers of GNSS formats. */
module org.phasefix.io {
    requires transitive org.phasefix.rtk;
    requires org.apache.commons.compress;

    exports org.phasefix.io;
}
