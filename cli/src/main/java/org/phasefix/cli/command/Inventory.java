package org.phasefix.cli.command;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;

/** What a series of epochs holds: its span, rhythm, satellites and signals. */
final class Inventory {
    /** A pause this many times the usual interval is a gap. */
    private static final double GAP = 1.5;

    private final LongStream.Builder times = LongStream.builder();
    private final Set<Satellite> satellites = new HashSet<>();
    private final Map<Constellation, Set<Signal>> signals = new EnumMap<>(Constellation.class);

    void add(ObservationEpoch epoch) {
        times.add(epoch.time());
        for (int row = 0; row < epoch.size(); row++) {
            satellites.add(epoch.satellite(row));
            signals.computeIfAbsent(epoch.satellite(row).constellation(), system -> new HashSet<>())
                    .add(epoch.signal(row));
        }
    }

    /** Adds the facts. If the week is not known, the span is left out. */
    void describe(boolean dated, Map<String, Object> facts) {
        long[] sorted = times.build().sorted().toArray();
        long[] steps = IntStream.range(1, sorted.length)
                .mapToLong(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        facts.put("records", sorted.length == 0 ? 0 : steps.length + 1);
        if (sorted.length > 0 && dated) {
            facts.put("start", GpsTime.format(sorted[0]));
            facts.put("end", GpsTime.format(sorted[sorted.length - 1]));
        }
        if (steps.length > 0) {
            long interval = steps[(steps.length - 1) / 2];
            facts.put("interval_s", seconds(interval));
            facts.put(
                    "gaps",
                    LongStream.of(steps).filter(step -> step > GAP * interval).count());
            if (steps[steps.length - 1] > GAP * interval) {
                facts.put("longest_gap_s", seconds(steps[steps.length - 1]));
            }
        }
        facts.put("satellites", satellites.size());
        Map<Constellation, List<String>> codes = new EnumMap<>(Constellation.class);
        signals.forEach((system, seen) ->
                codes.put(system, seen.stream().map(Signal::toString).sorted().toList()));
        facts.put("signals", codes);
    }

    private static double seconds(long nanos) {
        return Math.round(nanos / 1e6) / 1e3;
    }
}
