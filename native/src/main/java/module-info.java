/** The LAPACK back end and the binding to RTKLIB, through the foreign function API. */
module org.phasefix.foreign {
    requires transitive org.phasefix.kernel;
    requires static org.jspecify;

    exports org.phasefix.foreign;

    provides org.phasefix.kernel.spi.BackendProvider with
            org.phasefix.foreign.internal.LapackProvider;
}
