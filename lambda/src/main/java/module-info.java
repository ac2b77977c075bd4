/** Integer estimation and its validation. */
module org.phasefix.lambda {
    requires transitive org.phasefix.kernel;
    requires static org.jspecify;

    exports org.phasefix.lambda;
    exports org.phasefix.lambda.internal to
            org.phasefix.rtk;
}
