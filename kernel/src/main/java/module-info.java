/** Dense linear algebra on flat column-major arrays. */
module org.phasefix.kernel {
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static org.jspecify;

    exports org.phasefix.kernel;
    exports org.phasefix.kernel.spi to
            org.phasefix.lambda,
            org.phasefix.filter,
            org.phasefix.rtk,
            org.phasefix.foreign,
            org.phasefix.job;

    uses org.phasefix.kernel.spi.BackendProvider;
}
