/** Short programs that use the library. */
module org.phasefix.examples {
    requires org.phasefix.job;
    requires org.phasefix.lambda;
}
