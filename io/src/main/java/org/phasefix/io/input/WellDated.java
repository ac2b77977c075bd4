package org.phasefix.io.input;

import java.io.IOException;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.text.Warnings;

/** Leaves out the epochs whose ranges contradict their dates. */
public final class WellDated extends ForwardingEpochs {
    private final RangeClock clock = new RangeClock();
    private final Warnings warnings;
    private final Losses losses;
    private final String liveWarning;
    private boolean skipping;

    /** A live input may go on for ever, so its warning is always the same. */
    public WellDated(EpochSource source, Input input) {
        super(source);
        warnings = input.warnings();
        losses = input.losses();
        liveWarning = input.isLive() ? input.name() + ": epochs are skipped, since " + Reason.MISDATED.cause() : "";
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (source.read(epoch)) {
            if (clock.admits(epoch)) {
                skipping = false;
                return true;
            }
            losses.drop(Reason.MISDATED, 1, epoch.size());
            if (!liveWarning.isEmpty()) {
                warnings.warn(liveWarning);
            } else if (!skipping) {
                warnings.damaged(place() + ": " + Reason.MISDATED.cause() + ", " + GpsTime.format(epoch.time())
                        + "; epochs skipped until they agree");
            }
            skipping = true;
        }
        return false;
    }
}
