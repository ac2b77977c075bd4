package org.phasefix.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phasefix.gnss.ObservationEpoch;

/** The epochs of a file whose time goes back, in order: each of its pieces has a reader, and the earliest is next. */
public final class Unshuffled implements EpochSource {
    /** Each piece reads all that comes before it. */
    public static final int MOST_PIECES = 16;

    private final List<Piece> pieces = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private Piece current;

    /** Opens the file from its start. Only the last piece's reader sees all of it, and should speak. */
    @FunctionalInterface
    public interface Opener {
        EpochSource open(boolean speaks) throws IOException;
    }

    private final class Piece {
        final EpochSource source;
        final long start;
        final long end;
        final ObservationEpoch head = new ObservationEpoch();
        long read;
        boolean hasHead;
        boolean ended;

        Piece(EpochSource source, long start, long end) {
            this.source = source;
            this.start = start;
            this.end = end;
        }

        boolean fill() throws IOException {
            while (!hasHead && !ended) {
                ended = read == end || !source.read(head);
                hasHead = !ended && read++ >= start;
                source.takeMarks(hasHead || ended ? marks::add : mark -> {});
            }
            return hasHead;
        }

        /** Of two epochs with one date, that of the longer piece is the likelier to be right. */
        boolean precedes(Piece other) {
            return head.time() < other.head.time()
                    || (head.time() == other.head.time() && end - start > other.end - other.start);
        }
    }

    /** Takes the numbers, from 0, of the epochs that are earlier than the one before them. */
    public Unshuffled(List<Long> breaks, Opener opener) throws IOException {
        try {
            for (int i = 0; i <= breaks.size(); i++) {
                boolean last = i == breaks.size();
                pieces.add(new Piece(
                        opener.open(last), i == 0 ? 0 : breaks.get(i - 1), last ? Long.MAX_VALUE : breaks.get(i)));
            }
        } catch (IOException failure) {
            close();
            throw failure;
        }
        current = pieces.getFirst();
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        for (Piece piece : pieces) {
            if (piece.fill() && (!current.hasHead || piece.precedes(current))) {
                current = piece;
            }
        }
        boolean found = current.hasHead;
        if (found) {
            epoch.copyFrom(current.head);
        }
        current.hasHead = false;
        return found;
    }

    @Override
    public void takeMarks(Consumer<Mark> taker) {
        marks.forEach(taker);
        marks.clear();
    }

    @Override
    public StationInfo station() {
        return pieces.getFirst().source.station();
    }

    @Override
    public String place() {
        return current.source.place();
    }

    @Override
    public void close() throws IOException {
        for (Piece piece : pieces) {
            piece.source.close();
        }
    }
}
