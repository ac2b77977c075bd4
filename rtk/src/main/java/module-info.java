/** The RTK engine: one epoch in, one solution out. */
module org.phasefix.rtk {
    requires transitive org.phasefix.gnss;
    requires transitive org.phasefix.kernel;
    requires org.phasefix.filter;
    requires org.phasefix.lambda;
    requires static org.jspecify;

    exports org.phasefix.rtk;
    exports org.phasefix.rtk.internal to
            org.phasefix.io;
}
