package org.phasefix.io.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.phasefix.gnss.ObservationEpoch;

/** The epochs of one receiver. */
public interface EpochSource extends Closeable {
    /** Fills in the next epoch; false at the end. */
    boolean read(ObservationEpoch epoch) throws IOException;

    /** Hands over the event marks that have been read since the last call. */
    default void takeMarks(Consumer<Mark> taker) {}

    /** Returns what is known of the site so far. */
    StationInfo station();

    /** Says where the last epoch stands, as a file and perhaps a line, for messages. */
    String place();
}
