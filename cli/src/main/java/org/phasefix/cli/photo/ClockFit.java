package org.phasefix.cli.photo;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the offset of a camera's clock that pairs the most photos with marks. Both are in seconds, and sorted. Shots at
 * a steady rate fit almost as well one shot later, so the best offset must beat every other pairing clearly.
 */
final class ClockFit {
    static final int NONE = -1;

    /** The step of the offsets that are tried, and how far a given one may be off. */
    private static final double STEP = 0.1;

    private static final double GIVEN_ERROR = 1;

    /** The offsets come from so many photos, of which one at least must have a mark. */
    private static final int ANCHORS = 12;

    /** A stray photo at one end and a lost one at the other may favour a wrong pairing by two. */
    private static final int LEAST_LEAD = 3;

    private final double[] photos;
    private final double[] marks;
    private final double tolerance;
    private final double[] offsets;
    private final int[] counts;
    private final int most;

    /** The camera's clock less GPS time. */
    final double offset;

    /** The tolerance is how far a photo's time may be from its mark's, once the offset is taken off. */
    ClockFit(double[] photos, double[] marks, double tolerance, OptionalDouble given) {
        this.photos = photos;
        this.marks = marks;
        this.tolerance = tolerance;
        offsets = IntStream.range(0, ANCHORS)
                .mapToObj(k -> photos[k * (photos.length - 1) / (ANCHORS - 1)])
                .flatMapToLong(photo -> Arrays.stream(marks).mapToLong(mark -> Math.round((photo - mark) / STEP)))
                .distinct()
                .flatMap(step -> LongStream.rangeClosed(
                        step - Math.round(tolerance / STEP), step + Math.round(tolerance / STEP)))
                .distinct()
                .sorted()
                .mapToDouble(step -> step * STEP)
                .filter(tried -> given.isEmpty() || Math.abs(tried - given.getAsDouble()) <= GIVEN_ERROR)
                .toArray();
        counts = Arrays.stream(offsets).mapToInt(tried -> count(pair(tried, 1))).toArray();
        most = Arrays.stream(counts).max().orElse(0);
        int[] best =
                IntStream.range(0, counts.length).filter(k -> counts[k] == most).toArray();
        offset = best.length == 0 ? given.orElse(0) : offsets[best[best.length / 2]];
    }

    /** Says whether most of the photos, or of the marks, find a partner. */
    boolean fits() {
        return 2 * most > Math.min(photos.length, marks.length);
    }

    /** Says whether marks as a rule lie within one photo's reach of each other, so that a gap cannot be placed. */
    boolean isCrowded() {
        long close = IntStream.range(1, marks.length)
                .filter(j -> marks[j] - marks[j - 1] < 2 * tolerance)
                .count();
        return !isComplete() && 2 * close > marks.length;
    }

    /** Returns an offset that pairs most photos otherwise, and nearly as many; as many, if nothing is left over. */
    OptionalDouble rival() {
        int lead = isComplete() ? 1 : LEAST_LEAD;
        int[] best = pair(offset, 1);
        for (int k = 0; k < offsets.length; k++) {
            if (counts[k] > most - lead && 2 * counts[k] > most) {
                int[] other = pair(offsets[k], 1);
                long changed = IntStream.range(0, other.length)
                        .filter(i -> other[i] != NONE && other[i] != best[i])
                        .count();
                if (2 * changed > counts[k]) {
                    return OptionalDouble.of(offsets[k]);
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** Returns each photo's mark. One that gets another when they are paired from the end has none. */
    int[] pairs() {
        int[] forward = pair(offset, 1);
        int[] backward = pair(offset, -1);
        return IntStream.range(0, photos.length)
                .map(i -> forward[i] == backward[i] ? forward[i] : NONE)
                .toArray();
    }

    private boolean isComplete() {
        return most == photos.length && most == marks.length;
    }

    /** Gives each photo the first mark within reach, which pairs as many as can be. */
    private int[] pair(double tried, int direction) {
        int[] pairs = new int[photos.length];
        Arrays.fill(pairs, NONE);
        int i = direction > 0 ? 0 : photos.length - 1;
        int j = direction > 0 ? 0 : marks.length - 1;
        while (i >= 0 && j >= 0 && i < photos.length && j < marks.length) {
            double ahead = direction * (photos[i] - tried - marks[j]);
            pairs[i] = Math.abs(ahead) <= tolerance ? j : NONE;
            i += ahead <= tolerance ? direction : 0;
            j += ahead >= -tolerance ? direction : 0;
        }
        return pairs;
    }

    private static int count(int[] pairs) {
        int count = 0;
        for (int mark : pairs) {
            count += mark == NONE ? 0 : 1;
        }
        return count;
    }
}
