package org.phasefix.io.input;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.text.Warnings;

/**
 * The epochs of one receiver from all its files, in order of time. Those that are repeated or too late are
 * left out. Unless the input is live, each epoch is held until the next has been read, which may complete or precede
 * it.
 *
 * <p>A live input cannot be sorted. Where it goes far back, to a time that it has not covered, it is followed.
 */
public final class ReceiverEpochs implements EpochSource {
    /** A live epoch that goes back by no more than this is only late. */
    private static final long LATE = 10 * GpsTime.SECOND;

    private final Iterator<Source> remaining;
    private final Opener opener;
    private final Consumer<Mark> marks;
    private final Warnings warnings;
    private final Losses losses;
    private final Coverage covered = new Coverage();
    private final boolean live;
    private final StationInfo station;
    private final ObservationEpoch held = new ObservationEpoch();
    private final ObservationEpoch next = new ObservationEpoch();
    private EpochSource current;
    private boolean holding;
    private boolean skipping;

    /** Opens one file's epochs. */
    @FunctionalInterface
    public interface Opener {
        EpochSource open(Source source) throws IOException;
    }

    /** Takes the files in order of their first epochs, and who is to get their event marks. */
    public ReceiverEpochs(List<Source> sources, Opener opener, Consumer<Mark> marks, Losses losses, Warnings warnings)
            throws IOException {
        remaining = sources.iterator();
        this.opener = opener;
        this.marks = marks;
        this.losses = losses;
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
            Reason fault = fault();
            if (fault != null) {
                skip(fault);
                continue;
            }
            skipping = false;
            if (live || (holding && next.time() < held.time())) {
                return release(next, epoch);
            } else if (holding && next.time() == held.time()) {
                merge();
            } else {
                boolean released = holding && release(held, epoch);
                held.copyFrom(next);
                holding = true;
                if (released) {
                    return true;
                }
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
        while (!readCurrent()) {
            if (!remaining.hasNext()) {
                return false;
            }
            current.close();
            current = opener.open(remaining.next());
        }
        return true;
    }

    private boolean readCurrent() throws IOException {
        boolean found = current.read(next);
        current.takeMarks(marks);
        return found;
    }

    private @Nullable Reason fault() {
        if (next.time() > covered.last()) {
            return null;
        } else if (covered.contains(next.time())) {
            return Reason.REPEATED;
        }
        return live && covered.last() - next.time() > LATE ? null : Reason.OUT_OF_ORDER;
    }

    private boolean release(ObservationEpoch source, ObservationEpoch epoch) {
        epoch.copyFrom(source);
        covered.add(source.time());
        return true;
    }

    /** Files that overlap repeat epochs, which loses nothing. */
    private void skip(Reason fault) {
        losses.drop(fault, 1, next.size());
        if (fault.equals(Reason.OUT_OF_ORDER) && !skipping) {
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
        losses.drop(Reason.REPEATED, 1, known + next.size() - held.size());
    }
}
