package org.phasefix.io.input;

import java.io.IOException;

/** Changes or watches the epochs of another source, and leaves all else to it. */
public abstract class ForwardingEpochs implements EpochSource {
    protected final EpochSource source;

    protected ForwardingEpochs(EpochSource source) {
        this.source = source;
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
