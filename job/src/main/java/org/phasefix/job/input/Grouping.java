package org.phasefix.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;

/**
 * Sorts recordings by receiver. Headers do, where they name one. Otherwise the content does: two recordings of one
 * time are of one receiver only if their ranges are the same.
 */
final class Grouping {
    /** In metres. Formats round a range by up to 2 cm, and two receivers' noise and clocks part them by far more. */
    private static final double SAME_RANGE = 0.025;

    private final Navigation navigation;

    /** The last epochs of the recordings that have been read to their end. */
    private final Map<Recording, Long> ends = new HashMap<>();

    Grouping(Navigation navigation) {
        this.navigation = navigation;
    }

    /** Keeps the order. A nameless recording must follow its receiver's others, as a shell's wildcard has them. */
    List<List<Recording>> group(List<Recording> recordings) throws IOException {
        List<List<Recording>> groups = new ArrayList<>();
        for (Recording recording : recordings) {
            List<List<Recording>> homes = homes(recording, groups);
            if (homes.isEmpty()) {
                groups.add(new ArrayList<>(List.of(recording)));
            } else if (recording.isNamed() || homes.getLast().equals(groups.getLast())) {
                homes.getLast().add(recording);
            } else {
                throw ambiguity(recording);
            }
        }
        for (Recording recording : recordings) {
            if (!recording.source.isLive() && homes(recording, groups).size() > 1) {
                throw ambiguity(recording);
            }
        }
        return groups;
    }

    private static InputException ambiguity(Recording recording) {
        return new InputException(recording.source.name()
                + " names no receiver, and might be the rover's or the base's;"
                + " say which is which with --rover and --base");
    }

    private List<List<Recording>> homes(Recording recording, List<List<Recording>> groups) throws IOException {
        List<List<Recording>> homes = new ArrayList<>();
        for (List<Recording> group : groups) {
            boolean fits = group.getFirst().identity().equals(recording.identity());
            for (int i = 0; fits && !recording.isNamed() && i < group.size(); i++) {
                fits = group.get(i).equals(recording) || agree(group.get(i), recording);
            }
            if (fits) {
                homes.add(group);
            }
        }
        return homes;
    }

    /** Recordings that do not overlap agree. Those that do must share an epoch, with the same ranges. */
    private boolean agree(Recording one, Recording other) throws IOException {
        if (one.source.isLive() || other.source.isLive()) {
            return false;
        } else if (one.start.isEmpty() || other.start.isEmpty()) {
            return true;
        }
        Recording early = one.start.getAsLong() <= other.start.getAsLong() ? one : other;
        Recording late = early.equals(one) ? other : one;
        if (ends.getOrDefault(early, early.end) < late.start.getAsLong()) {
            return true;
        }
        ObservationEpoch a = new ObservationEpoch();
        ObservationEpoch b = new ObservationEpoch();
        try (EpochSource first = early.reread(navigation, OptionalLong::empty);
                EpochSource second = late.reread(navigation, OptionalLong::empty)) {
            long last = Long.MIN_VALUE;
            for (boolean more = second.read(b); more && first.read(a); ) {
                last = a.time();
                while (more && b.time() < a.time()) {
                    more = second.read(b);
                }
                if (more && a.time() == b.time()) {
                    return haveSameRanges(a, b);
                }
            }
            boolean apart = last < late.start.getAsLong();
            if (apart) {
                ends.put(early, last);
            }
            return apart;
        }
    }

    /** Files of different systems have no range in common, and agree. */
    private static boolean haveSameRanges(ObservationEpoch a, ObservationEpoch b) {
        for (int i = 0; i < a.size(); i++) {
            for (int j = 0; j < b.size(); j++) {
                if (a.satellite(i).index() == b.satellite(j).index()
                        && a.signal(i).index() == b.signal(j).index()
                        && Math.abs(a.pseudorange(i) - b.pseudorange(j)) > SAME_RANGE) {
                    return false;
                }
            }
        }
        return true;
    }
}
