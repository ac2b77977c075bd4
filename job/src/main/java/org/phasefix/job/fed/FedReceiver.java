package org.phasefix.job.fed;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.input.WellDated;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.log.WeekScout;
import org.phasefix.io.text.Warnings;

/** One receiver's bytes, and the epochs that they hold so far. A read that finds none may find one after more bytes. */
final class FedReceiver implements EpochSource {
    final Backlog backlog;
    final Source source;

    private final LogEpochs epochs;
    private final Consumer<Mark> marks;
    private final EpochSource dated;
    private @Nullable WeekScout scout;

    /** The time dates RTCM, and is asked for until it is known. */
    FedReceiver(String name, Backlog backlog, Navigation navigation, Supplier<OptionalLong> time, Warnings warnings)
            throws IOException {
        this.backlog = backlog;
        source = Source.ofConnection(name, backlog, warnings);
        Input input = source.open(warnings);
        epochs = new LogEpochs(input, navigation, time);
        dated = new WellDated(epochs, input);
        marks = mark -> warnings.warn(name + ": its event marks are not used");
    }

    /** Looks for the week in bytes that are being added. */
    OptionalLong scout(byte[] bytes, int count) {
        scout = scout == null ? new WeekScout() : scout;
        return scout.read(bytes, count);
    }

    void disownStations() {
        epochs.disownStations();
    }

    void stopScouting() {
        scout = null;
    }

    long damagedMessages() {
        return epochs.damagedMessages();
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean found = dated.read(epoch);
        epochs.takeMarks(marks);
        return found;
    }

    @Override
    public StationInfo station() {
        return epochs.station();
    }

    @Override
    public String place() {
        return epochs.place();
    }

    @Override
    public void close() throws IOException {
        epochs.close();
    }
}
