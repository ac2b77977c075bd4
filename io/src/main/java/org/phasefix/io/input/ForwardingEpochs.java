package org.phasefix.io.input;

import java.io.IOException;
import java.util.function.Consumer;

/** Changes or watches the epochs of another source, and leaves all else to it. */
public abstract class ForwardingEpochs implements EpochSource {
    protected final EpochSource source;

    protected ForwardingEpochs(EpochSource source) {
        this.source = source;
    }

    @Override
    public final void takeMarks(Consumer<Mark> taker) {
        source.takeMarks(taker);
    }

    @Override
    public final StationInfo station() {
        return source.station();
    }

    @Override
    public final String place() {
        return source.place();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
