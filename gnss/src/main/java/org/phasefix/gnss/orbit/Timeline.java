package org.phasefix.gnss.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.model.Physics;

/** One satellite's ephemerides in order of reference time, with one for each time. */
final class Timeline {
    /** Two uploads for one time differ by metres. Further apart than this, in metres, one of them is spoiled. */
    private static final double AGREEMENT = 100;

    /** A neighbour vouches for a record if both give this nearly the same position and clock halfway between them. */
    private static final double CONTINUITY = 1000;

    private static final long LONGEST_REACH = 4 * 3600 * GpsTime.SECOND;
    private static final int MOST_RIVALS = 8;

    final List<Ephemeris> chosen = new ArrayList<>();

    /** The records that contradict each other, by reference time. At most one of each is among the chosen. */
    private final Map<Long, List<Ephemeris>> disputes = new TreeMap<>();

    void add(Ephemeris ephemeris) {
        long time = ephemeris.referenceTime();
        int at = indexOf(time);
        List<Ephemeris> rivals = disputes.get(time);
        if (rivals == null && at < 0) {
            chosen.add(firstAfter(time), ephemeris);
        } else if (rivals == null && distance(chosen.get(at), ephemeris) < AGREEMENT) {
            chosen.set(at, merged(chosen.get(at), ephemeris));
        } else {
            join(disputes.computeIfAbsent(time, key -> new ArrayList<>(List.of(chosen.get(at)))), ephemeris);
        }
        disputes.forEach(this::settle);
        passOnHealth(firstAfter(time - 1));
    }

    void discardBefore(long time) {
        chosen.subList(0, firstAfter(time - 1)).clear();
        disputes.keySet().removeIf(disputed -> disputed < time);
    }

    boolean isDisputed() {
        return !disputes.isEmpty();
    }

    int firstAfter(long time) {
        int low = 0;
        int high = chosen.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (chosen.get(middle).referenceTime() <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int indexOf(long time) {
        int at = firstAfter(time) - 1;
        return at >= 0 && chosen.get(at).referenceTime() == time ? at : -1;
    }

    private static void join(List<Ephemeris> rivals, Ephemeris ephemeris) {
        for (int i = 0; i < rivals.size(); i++) {
            if (distance(rivals.get(i), ephemeris) < AGREEMENT) {
                rivals.set(i, merged(rivals.get(i), ephemeris));
                return;
            }
        }
        if (rivals.size() < MOST_RIVALS) {
            rivals.add(ephemeris);
        }
    }

    /** Chooses the rival that best continues an undisputed neighbour. Without such a witness, none is used. */
    private void settle(long time, List<Ephemeris> rivals) {
        if (indexOf(time) >= 0) {
            chosen.remove(indexOf(time));
        }
        int at = firstAfter(time);
        Ephemeris best = null;
        double least = CONTINUITY;
        for (Ephemeris witness : chosen.subList(Math.max(at - 1, 0), Math.min(at + 1, chosen.size()))) {
            for (Ephemeris rival : rivals) {
                if (areNeighbours(witness, rival)
                        && !disputes.containsKey(witness.referenceTime())
                        && distance(witness, rival) < least) {
                    least = distance(witness, rival);
                    best = rival;
                }
            }
        }
        if (best != null) {
            chosen.add(at, best);
        }
    }

    /** A Galileo message gives the health of its own signals only. For the others, the last word stands. */
    private void passOnHealth(int from) {
        for (int i = Math.max(from, 1); i < chosen.size(); i++) {
            if (chosen.get(i - 1) instanceof KeplerEphemeris earlier
                    && chosen.get(i) instanceof KeplerEphemeris later
                    && areNeighbours(earlier, later)) {
                int health = (later.health() & later.statedHealth()) | (earlier.health() & ~later.statedHealth());
                if (health != later.health()) {
                    chosen.set(i, later.withHealth(health, later.statedHealth()));
                    continue;
                }
            }
            if (i > from) {
                return;
            }
        }
    }

    /** The later record's orbit, or I/NAV's before F/NAV's, with every warning that either gives. */
    private static Ephemeris merged(Ephemeris earlier, Ephemeris later) {
        if (earlier instanceof KeplerEphemeris a && later instanceof KeplerEphemeris b) {
            boolean lesser = b.statedHealth() == KeplerEphemeris.FNAV_HEALTH && a.statedHealth() != b.statedHealth();
            KeplerEphemeris orbit =
                    Double.isInfinite(a.accuracy()) || (lesser && !Double.isInfinite(b.accuracy())) ? a : b;
            int stated = a.statedHealth() | b.statedHealth();
            return orbit.withHealth(((a.health() & a.statedHealth()) | (b.health() & b.statedHealth())), stated);
        }
        return earlier.isHealthy() ? later : earlier;
    }

    private static boolean areNeighbours(Ephemeris one, Ephemeris other) {
        return Math.abs(one.referenceTime() - other.referenceTime()) <= LONGEST_REACH;
    }

    /**
     * Returns how far two orbits and clocks are apart halfway between their times, in metres. Two for one time are
     * compared further on too, so that a spoiled rate shows.
     */
    private static double distance(Ephemeris one, Ephemeris other) {
        long time = one.referenceTime() + (other.referenceTime() - one.referenceTime()) / 2;
        long reach = (one instanceof KeplerEphemeris ? 3600 : 300) * GpsTime.SECOND;
        double distance = distanceAt(time, one, other);
        return one.referenceTime() == other.referenceTime()
                ? Math.max(distance, distanceAt(time + reach, one, other))
                : distance;
    }

    private static double distanceAt(long time, Ephemeris one, Ephemeris other) {
        SatelliteState a = new SatelliteState();
        SatelliteState b = new SatelliteState();
        one.evaluate(time, a);
        other.evaluate(time, b);
        return a.position.distance(b.position) + Physics.SPEED_OF_LIGHT * Math.abs(a.clockBias - b.clockBias);
    }
}
