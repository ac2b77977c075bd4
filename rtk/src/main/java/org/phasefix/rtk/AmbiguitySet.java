package org.phasefix.rtk;

/** The double differences among the chosen channels, each against the most precise chosen channel of its group. */
final class AmbiguitySet {
    private final Sky sky;
    private final Roster<Channel> channels;
    private final Roster<Channel> references;

    AmbiguitySet(Sky sky, int maxChannels) {
        this.sky = sky;
        channels = new Roster<>(maxChannels);
        references = new Roster<>(maxChannels);
    }

    /** Lists the differences. A channel that is alone in its group stops being chosen. */
    void gather() {
        channels.clear();
        references.clear();
        for (int g = 0; g < sky.groupCount; g++) {
            Roster<Channel> group = sky.groups.get(g);
            Channel reference = null;
            for (int i = 0; i < group.size(); i++) {
                Channel channel = group.get(i);
                if (channel.chosen && (reference == null || isBetterReference(channel, reference))) {
                    reference = channel;
                }
            }
            if (reference != null) {
                gather(group, reference);
            }
        }
    }

    int size() {
        return channels.size();
    }

    Channel channel(int index) {
        return channels.get(index);
    }

    Channel reference(int index) {
        return references.get(index);
    }

    /** Returns the number of satellites that have a chosen channel. */
    int satellites() {
        int count = 0;
        for (int i = 0; i < sky.common.size(); i++) {
            count += isChosen(sky.common.get(i)) ? 1 : 0;
        }
        return count;
    }

    /** Returns the number of independent directions: satellites, less one for each system. */
    int directions() {
        int systems = 0;
        for (int i = 0; i < channels.size(); i++) {
            systems |= 1 << channels.get(i).link.system().ordinal();
        }
        return satellites() - Integer.bitCount(systems);
    }

    static boolean isChosen(Link link) {
        for (Channel channel : link.channels) {
            if (channel.chosen) {
                return true;
            }
        }
        return false;
    }

    void loadInto(IntegerCombinations combinations) {
        combinations.clear();
        for (int i = 0; i < size(); i++) {
            combinations.startCombination();
            combinations.addDifference(1, channel(i), reference(i));
        }
    }

    private void gather(Roster<Channel> group, Channel reference) {
        int before = size();
        for (int i = 0; i < group.size(); i++) {
            if (group.get(i).chosen && group.get(i) != reference) {
                channels.add(group.get(i));
                references.add(reference);
            }
        }
        reference.chosen = size() > before;
    }

    private static boolean isBetterReference(Channel channel, Channel other) {
        return channel.proven == other.proven ? channel.phase.variance < other.phase.variance : channel.proven;
    }
}
