package org.phasefix.rtk;

import java.util.List;
import java.util.stream.Stream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;

/** The satellites and signals of the present epoch, which the steps of the engine fill in and pass on. */
final class Sky {
    /** The most signal groups: every band of every system, and room for mixed codes. */
    static final int MAX_GROUPS = 48;

    /** Good code may earn half the model's deviation. Phase never earns less than the model's. */
    private static final double LEAST_CODE_SCALE = 0.25;

    /** Satellites that the rover sees and that have an orbit. */
    final Roster<Link> located = new Roster<>(Satellite.COUNT);

    /** Those of them that the base sees too, above the mask. */
    final Roster<Link> common = new Roster<>(Satellite.COUNT);

    /** Satellites that have states in the filter, seen or not. */
    final Roster<Link> remembered = new Roster<>(Satellite.COUNT);

    /** The channels of the common satellites that carry observables. */
    final Roster<Channel> channels;

    /**
     * Channels with the same system, band and pair of codes. Only they share the receivers' biases, so double
     * differences stay within a group.
     */
    final List<Roster<Channel>> groups;

    int groupCount;

    /** The rover position at which the residuals were formed. */
    final Vector3 origin = new Vector3();

    /** The distance between the receivers, and the rover's height over the base, in metres. */
    double baselineLength;

    double heightDifference;
    int droppedSatellites;

    final NoiseScale codeScale;
    final NoiseScale phaseScale;

    /** The seconds since the filter's last epoch. */
    double interval;

    private final Link[] links = new Link[Satellite.COUNT];

    Sky(int maxSatellites, int bands) {
        for (Constellation system : Constellation.ALL) {
            for (int number = 1; number <= Satellite.MAX_NUMBER; number++) {
                Satellite satellite = Satellite.of(system, number);
                links[satellite.index()] = new Link(satellite, bands);
            }
        }
        channels = new Roster<>(maxSatellites * bands);
        codeScale = new NoiseScale(maxSatellites * bands, LEAST_CODE_SCALE);
        phaseScale = new NoiseScale(maxSatellites * bands, 1);
        groups = Stream.generate(() -> new Roster<Channel>(Satellite.MAX_NUMBER))
                .limit(MAX_GROUPS)
                .toList();
    }

    Link link(int satelliteIndex) {
        return links[satelliteIndex];
    }

    void reset() {
        clear();
        remembered.clear();
        codeScale.forget();
        phaseScale.forget();
        for (Link link : links) {
            link.remembered = false;
            for (Channel channel : link.channels) {
                channel.reset();
            }
        }
    }

    void clear() {
        for (int i = 0; i < located.size(); i++) {
            for (Channel channel : located.get(i).channels) {
                channel.clearEpoch();
            }
        }
        located.clear();
        common.clear();
        channels.clear();
        groupCount = 0;
        droppedSatellites = 0;
    }

    /** Puts a channel into its group; false if it would need one group too many. */
    boolean enlist(Channel channel) {
        int group = 0;
        while (group < groupCount && !belongTogether(groups.get(group).get(0), channel)) {
            group++;
        }
        if (group == MAX_GROUPS) {
            return false;
        }
        if (group == groupCount) {
            groups.get(groupCount++).clear();
        }
        channel.group = group;
        groups.get(group).add(channel);
        channels.add(channel);
        return true;
    }

    private static boolean belongTogether(Channel a, Channel b) {
        return a.link.system() == b.link.system()
                && a.rover.signal.index() == b.rover.signal.index()
                && a.base.signal.index() == b.base.signal.index();
    }
}
