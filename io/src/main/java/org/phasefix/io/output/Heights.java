package org.phasefix.io.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.Geoid;

/** The heights to write: above the ellipsoid or, with a grid, above the geoid. */
public record Heights(@Nullable Geoid geoid) {
    /** Returns NaN outside the grid. */
    public double of(LocalFrame frame) throws IOException {
        return frame.height() - (geoid == null ? 0 : geoid.separation(frame.latitude(), frame.longitude()));
    }

    /** Returns a table's name for them. */
    String column() {
        return geoid == null ? "height_m" : "height_above_geoid_m";
    }
}
