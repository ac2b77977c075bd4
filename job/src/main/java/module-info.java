/** A whole run: finds and opens the inputs, places the stations, makes the passes and sums up. */
module org.phasefix.job {
    requires transitive org.phasefix.io;
    requires com.fazecast.jSerialComm;
    requires static org.jspecify;

    exports org.phasefix.job;
}
