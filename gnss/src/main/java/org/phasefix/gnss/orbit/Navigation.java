package org.phasefix.gnss.orbit;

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

    private final List<Timeline> timelines =
            Stream.generate(Timeline::new).limit(Satellite.COUNT).toList();
    private final int[] channels = new int[Satellite.MAX_NUMBER + 1];
    private final PreciseOrbits precise = new PreciseOrbits();
    private Klobuchar ionosphere = Klobuchar.NIGHT;

    public Navigation() {
        Arrays.fill(channels, UNKNOWN_CHANNEL);
    }

    /**
     * Adds an ephemeris, in any order. It replaces one of the same satellite and reference time that agrees with it,
     * whose health warnings stay. Of two that disagree, the one that continues a neighbour is used, or else neither.
     */
    public void add(Ephemeris ephemeris) {
        timelines.get(ephemeris.satellite().index()).add(ephemeris);
        if (ephemeris instanceof StateVectorEphemeris vector
                && vector.satellite().constellation() == Constellation.GLONASS) {
            setGlonassChannel(vector.satellite(), vector.channel());
        }
    }

    /** Forgets the ephemerides with an earlier reference time. A receiver that runs for months calls this daily. */
    public void discardBefore(long time) {
        for (Timeline timeline : timelines) {
            timeline.discardBefore(time);
        }
    }

    /** Says whether two of the satellite's ephemerides for one time contradict each other. */
    public boolean isDisputed(Satellite satellite) {
        return timelines.get(satellite.index()).isDisputed();
    }

    /** Returns the ephemeris that suits a time best, healthy or not, or null if none is valid then. */
    public @Nullable Ephemeris select(Satellite satellite, long time) {
        Timeline timeline = timelines.get(satellite.index());
        List<Ephemeris> list = timeline.chosen;
        int after = timeline.firstAfter(time);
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
        return timelines.stream().flatMap(timeline -> timeline.chosen.stream()).toList();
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
}
