package org.phasefix.job.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Reason;
import org.phasefix.io.output.PointWriter;
import org.phasefix.io.text.Names;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Averages the solutions between each arrival at a point and the next mark. */
final class Occupations {
    /** A pole that is held still keeps its fixes closer than this, in metres. */
    private static final double LARGEST_SPREAD = 0.1;

    private record Stay(Mark mark, Mean mean) {}

    private final NavigableMap<Long, Stay> stays = new TreeMap<>();
    private final boolean poleIsGiven;
    private final Book book;

    private final Names timeless = new Names();

    /** The solutions before any mark, since a file may say only on leaving that it began on a point. */
    private final Mean prelude = new Mean();

    /** Takes whether the options give the antenna's height, which then goes before the data's. */
    Occupations(boolean poleIsGiven, Book book) {
        this.book = book;
        this.poleIsGiven = poleIsGiven;
    }

    void add(Mark mark) {
        boolean late = stays.isEmpty() && !prelude.span.isEmpty() && mark.time() < prelude.span.first();
        Stay other = stays.put(mark.time(), new Stay(mark, late ? prelude : new Mean()));
        if (other != null && other.mark.kind() == Mark.Kind.ARRIVAL) {
            boolean repeated = mark.kind() == Mark.Kind.ARRIVAL && mark.label().equals(other.mark.label());
            book.drop(repeated ? Reason.REPEATED : Reasons.NO_TIME, 1);
            if (!repeated) {
                timeless.add(other.mark.label());
            }
        }
    }

    void add(Solution solution, double appliedHeight) {
        Map.Entry<Long, Stay> stay = stays.floorEntry(solution.time());
        (stay == null ? prelude : stay.getValue().mean).add(solution, appliedHeight);
    }

    List<PointWriter.Point> points(Warnings warnings) {
        List<PointWriter.Point> points = new ArrayList<>();
        for (Stay stay : stays.values()) {
            Mean mean = stay.mean;
            if (stay.mark.kind() == Mark.Kind.ARRIVAL) {
                book.use(mean.used > 0 ? 1 : 0);
                book.drop(Reasons.NO_SOLUTION, mean.used > 0 ? 0 : 1);
                double pole = poleIsGiven || Double.isNaN(stay.mark.up()) ? mean.appliedHeight() : -stay.mark.up();
                points.add(new PointWriter.Point(
                        stay.mark.label(),
                        mean.span,
                        mean.foot(pole),
                        mean.spread(),
                        mean.quality,
                        mean.used,
                        mean.epochs,
                        pole));
            }
        }
        timeless.warn(warnings, "occupations are left out, since " + Reasons.NO_TIME.cause());
        warn(warnings, "have no fixed solution", points.stream().filter(point -> point.quality() != Quality.FIXED));
        warn(
                warnings,
                "have fixes that scatter by over " + LARGEST_SPREAD + " m, as if the pole moved",
                points.stream()
                        .filter(point -> point.quality() == Quality.FIXED
                                && point.spread().norm() > LARGEST_SPREAD));
        return points;
    }

    private static void warn(Warnings warnings, String trouble, Stream<PointWriter.Point> points) {
        Names names = new Names();
        points.forEach(point -> names.add(point.name()));
        names.warn(warnings, "occupations " + trouble);
    }
}
