package org.phasefix.gnss.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;

/**
 * Everything known of the satellites: ephemerides, precise orbits, GLONASS channels and the ionosphere model. Any
 * number of threads may read it while none adds to it.
 */
public final class Navigation {
    /** What {@link #glonassChannel} returns for a satellite whose channel has not been given. */
    public static final int UNKNOWN_CHANNEL = Integer.MIN_VALUE;

    /** Galileo's orbits are fitted to the time after their reference time, so earlier use counts as this much older. */
    private static final int GALILEO_EARLY_PENALTY = 4;

    /** For each satellite, in order of reference time. */
    private final List<List<Ephemeris>> ephemerides = Stream.<List<Ephemeris>>generate(ArrayList::new)
            .limit(Satellite.COUNT)
            .toList();

    private final int[] channels = new int[Satellite.MAX_NUMBER + 1];
    private final PreciseOrbits precise = new PreciseOrbits();
    private Klobuchar ionosphere = Klobuchar.NIGHT;

    public Navigation() {
        Arrays.fill(channels, UNKNOWN_CHANNEL);
    }

    /** Adds an ephemeris, in any order. It replaces one of the same satellite and reference time. */
    public void add(Ephemeris ephemeris) {
        List<Ephemeris> list = ephemerides.get(ephemeris.satellite().index());
        int at = firstAfter(list, ephemeris.referenceTime());
        if (at > 0 && list.get(at - 1).referenceTime() == ephemeris.referenceTime()) {
            list.set(at - 1, ephemeris);
        } else {
            list.add(at, ephemeris);
        }
        if (ephemeris instanceof StateVectorEphemeris vector
                && vector.satellite().constellation() == Constellation.GLONASS) {
            setGlonassChannel(vector.satellite(), vector.channel());
        }
    }

    /** Forgets the ephemerides with an earlier reference time. A receiver that runs for months calls this daily. */
    public void discardBefore(long time) {
        for (List<Ephemeris> list : ephemerides) {
            list.subList(0, firstAfter(list, time - 1)).clear();
        }
    }

    /** Returns the ephemeris that suits a time best, healthy or not, or null if none is valid then. */
    public @Nullable Ephemeris select(Satellite satellite, long time) {
        List<Ephemeris> list = ephemerides.get(satellite.index());
        int after = firstAfter(list, time);
        long never = Long.MAX_VALUE;
        long age = after > 0 ? time - list.get(after - 1).referenceTime() : never;
        long lead = after < list.size() ? list.get(after).referenceTime() - time : never;
        if (satellite.constellation() == Constellation.GALILEO && lead != never) {
            lead = Math.min(lead, GpsTime.WEEK) * GALILEO_EARLY_PENALTY;
        }
        if (Math.min(age, lead) > validity(satellite.constellation())) {
            return null;
        }
        return list.get(age < lead ? after - 1 : after);
    }

    /** Returns every ephemeris, by satellite and then by time. */
    public List<Ephemeris> ephemerides() {
        return ephemerides.stream().flatMap(List::stream).toList();
    }

    public PreciseOrbits precise() {
        return precise;
    }

    public Klobuchar ionosphere() {
        return ionosphere;
    }

    public void setIonosphere(Klobuchar model) {
        ionosphere = model;
    }

    /** Returns a GLONASS satellite's frequency number, or {@link #UNKNOWN_CHANNEL}. */
    public int glonassChannel(Satellite satellite) {
        return channels[satellite.number()];
    }

    /** Sets a GLONASS satellite's frequency number. A value outside -7 to 13 says nothing and is ignored. */
    public void setGlonassChannel(Satellite satellite, int channel) {
        if (channel >= -7 && channel <= 13) {
            channels[satellite.number()] = channel;
        }
    }

    /** Returns the carrier frequency in Hz, or NaN if it depends on a channel that is unknown. */
    public double frequency(Satellite satellite, Band band) {
        int channel = band.hasChannels() ? glonassChannel(satellite) : 0;
        return channel == UNKNOWN_CHANNEL ? Double.NaN : band.frequency(channel);
    }

    /** Returns how far from its reference time an ephemeris is used. The extra second covers clock offsets. */
    private static long validity(Constellation system) {
        long seconds =
                switch (system) {
                    case GPS, QZSS, NAVIC -> 7200;
                    case GALILEO, BEIDOU -> 14_400;
                    case GLONASS -> 1800;
                    case SBAS -> 360;
                };
        return (seconds + 1) * GpsTime.SECOND;
    }

    private static int firstAfter(List<Ephemeris> list, long time) {
        int low = 0;
        int high = list.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (list.get(middle).referenceTime() <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
