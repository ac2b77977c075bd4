package org.phasefix.job.input;

import java.util.stream.IntStream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Navigation;

/** Passes GLONASS's channels between the navigations of two threads. */
public final class Channels {
    private Channels() {}

    /** Returns a navigation that knows another's channels, and nothing else. */
    public static Navigation emptyCopy(Navigation shared) {
        Navigation own = new Navigation();
        set(own, of(shared));
        return own;
    }

    public static int[] of(Navigation navigation) {
        return IntStream.rangeClosed(1, Satellite.MAX_NUMBER)
                .map(number -> navigation.glonassChannel(Satellite.of(Constellation.GLONASS, number)))
                .toArray();
    }

    public static void set(Navigation navigation, int[] channels) {
        for (int i = 0; i < channels.length; i++) {
            navigation.setGlonassChannel(Satellite.of(Constellation.GLONASS, i + 1), channels[i]);
        }
    }
}
