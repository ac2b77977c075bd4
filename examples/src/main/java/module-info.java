/** Short programs that use the library. */
module org.phasefix.examples {
    requires org.phasefix.io;
    requires org.phasefix.lambda;
}
