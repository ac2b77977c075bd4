package org.phasefix.io.input;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.text.Warnings;

/**
 * The epochs of one receiver from all its files, in strict order of time. Repeats are merged or dropped. Unless the
 * input is live, each epoch is held until the next has been read, so that one wrong date costs only its own epoch.
 */
public final class ReceiverEpochs implements EpochSource {
    private final Iterator<Source> remaining;
    private final Opener opener;
    private final Consumer<Mark> marks;
    private final Warnings warnings;
    private final boolean live;
    private final StationInfo station;
    private final ObservationEpoch held = new ObservationEpoch();
    private final ObservationEpoch next = new ObservationEpoch();
    private EpochSource current;
    private boolean holding;
    private boolean skipping;
    private long firstTime = Long.MIN_VALUE;
    private long lastTime = Long.MIN_VALUE;

    /** Opens one file's epochs. */
    @FunctionalInterface
    public interface Opener {
        EpochSource open(Source source) throws IOException;
    }

    /** Takes the files in order of their first epochs, and who is to get their event marks. */
    public ReceiverEpochs(List<Source> sources, Opener opener, Consumer<Mark> marks, Warnings warnings)
            throws IOException {
        remaining = sources.iterator();
        this.opener = opener;
        this.marks = marks;
        this.warnings = warnings;
        live = sources.stream().anyMatch(Source::isLive);
        current = opener.open(remaining.next());
        station = current.station();
    }

    @Override
    public StationInfo station() {
        return station;
    }

    @Override
    public String place() {
        return current.place();
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (readNext()) {
            if (next.time() <= lastTime) {
                skip();
                continue;
            }
            skipping = false;
            if (live) {
                return release(next, epoch);
            } else if (holding && next.time() == held.time()) {
                merge();
            } else if (holding && next.time() > held.time()) {
                release(held, epoch);
                held.copyFrom(next);
                return true;
            } else {
                if (holding) {
                    warnings.damaged(place() + ": the epoch before this one is dated later, at "
                            + GpsTime.format(held.time()) + "; record skipped");
                }
                held.copyFrom(next);
                holding = true;
            }
        }
        boolean last = holding;
        holding = false;
        return last && release(held, epoch);
    }

    @Override
    public void close() throws IOException {
        current.close();
    }

    private boolean readNext() throws IOException {
        while (!current.read(next)) {
            current.takeMarks(marks);
            if (!remaining.hasNext()) {
                return false;
            }
            current.close();
            current = opener.open(remaining.next());
        }
        current.takeMarks(marks);
        return true;
    }

    private boolean release(ObservationEpoch source, ObservationEpoch epoch) {
        epoch.copyFrom(source);
        lastTime = source.time();
        firstTime = firstTime == Long.MIN_VALUE ? lastTime : firstTime;
        return true;
    }

    /** Files that overlap repeat epochs, which loses nothing. Data from before the start is another matter. */
    private void skip() {
        if (next.time() < firstTime && !skipping) {
            warnings.damaged(place() + ": the time goes back to " + GpsTime.format(next.time())
                    + "; epochs skipped until it catches up");
            skipping = true;
        }
    }

    private void merge() {
        int known = held.size();
        for (int row = 0; row < next.size(); row++) {
            boolean repeated = false;
            for (int other = 0; other < known && !repeated; other++) {
                repeated = held.satellite(other).index() == next.satellite(row).index()
                        && held.signal(other).index() == next.signal(row).index();
            }
            if (!repeated) {
                held.addRow(next, row, 0);
            }
        }
    }
}
