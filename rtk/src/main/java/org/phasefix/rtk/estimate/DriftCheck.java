package org.phasefix.rtk.estimate;

import java.util.Arrays;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.align.Link;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.screen.Differences;

/**
 * Compares the filter's position with that of the codes. The phases carry the position from epoch to epoch, and a few
 * reflected or slipped ones can carry it off while they all still agree. Only the codes can tell, and they count for
 * little in an update.
 */
final class DriftCheck {
    /** The mean difference may be this many times its 3D standard deviation at one epoch. */
    private static final double LIMIT = 2;

    /** The mean is over this many seconds, and at least about this many epochs. */
    private static final double SECONDS = 5;

    private static final double EPOCHS = 4;

    private final FilterState state;
    private final Layout layout;

    /** The running mean of the codes' position less the filter's. */
    private final Vector3 drift = new Vector3();

    private final double[] direction;
    private double codeVariance;
    private boolean drifted;

    DriftCheck(FilterState state, Layout layout) {
        this.state = state;
        this.layout = layout;
        direction = new double[layout.capacity];
    }

    void forget() {
        drift.set(0, 0, 0);
        codeVariance = 0;
        drifted = false;
    }

    /** After an update. */
    void observe(Differences epoch, double seconds) {
        double news = Math.min(1 / EPOCHS, seconds / SECONDS);
        codeVariance = codeVariance == 0
                ? epoch.codeShiftVariance()
                : 1 / ((1 - news) / codeVariance + news / epoch.codeShiftVariance());
        news *= codeVariance / epoch.codeShiftVariance(); // poor codes count for less
        drift.scale(1 - news).addScaled(news, epoch.signals().origin()).addScaled(news, epoch.codeShift());
        drift.x -= news * state.x[0];
        drift.y -= news * state.x[1];
        drift.z -= news * state.x[2];
        drifted = drift.dot(drift) > LIMIT * LIMIT * (codeVariance + state.positionVariance());
    }

    /**
     * Before the next: if the position has drifted, makes it that uncertain, together with the ambiguities that have
     * moved with it. Returns the variance added. The phases still fit, so a fix that they alone prove goes on.
     */
    double loosen(Listing<Link> remembered) {
        if (!drifted) {
            return 0;
        }
        double variance = drift.dot(drift);
        for (int axis = 0; axis < 3; axis++) {
            Arrays.fill(direction, 0);
            direction[axis] = 1;
            for (int i = 0; i < remembered.size(); i++) {
                Link link = remembered.get(i);
                for (int slot = 0; slot < link.bands(); slot++) {
                    Track track = layout.track(link.channel(slot));
                    if (track.ambiguity.isLive()) {
                        direction[track.ambiguity.index] = -link.gradient().get(axis) / track.wavelength;
                    }
                }
            }
            state.addOuterProduct(variance, direction);
        }
        forget();
        return 3 * variance;
    }
}
