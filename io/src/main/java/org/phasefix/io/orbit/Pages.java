package org.phasefix.io.orbit;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.binary.BitString;
import org.phasefix.io.binary.Bits;

/** Gathers the pages of one kind of navigation message, by satellite, until they make an ephemeris. */
final class Pages {
    private final Layout layout;
    private final int pageBits;
    private final int needed;
    private final BitString[] held = new BitString[Satellite.MAX_NUMBER + 1];
    private final int[] present = new int[held.length];
    private final long[] frames = new long[held.length];
    private final OrbitMessage message = new OrbitMessage();

    /** Takes the layout of each page from the first on; an empty one for a page that is not needed. */
    Pages(Constellation system, int pageBits, String... pages) {
        this.pageBits = pageBits;
        StringJoiner whole = new StringJoiner(" ");
        int mask = 0;
        for (int i = 0; i < pages.length; i++) {
            int bits = pages[i].isEmpty()
                    ? 0
                    : IntStream.of(new Layout(system, pages[i]).widths).sum();
            whole.add(pages[i]).add(String.valueOf(pageBits - bits));
            mask |= bits == 0 ? 0 : 1 << i;
        }
        layout = new Layout(system, whole.toString());
        needed = mask;
        Arrays.setAll(held, i -> new BitString(pages.length * pageBits));
    }

    /**
     * Keeps a page, counted from 1, and returns the message if it is now whole and of one issue. It is reused.
     *
     * @param frame pages that differ in this do not belong together
     */
    @Nullable
    OrbitMessage add(Satellite satellite, int page, long frame, Bits bits) {
        int at = satellite.number();
        if (page < 1 || page >= Integer.SIZE || (needed >> (page - 1) & 1) == 0) {
            return null;
        }
        present[at] = (frames[at] == frame ? present[at] : 0) | 1 << (page - 1);
        frames[at] = frame;
        held[at].at((page - 1) * pageBits).put(pageBits, bits);
        if (present[at] != needed) {
            return null;
        }
        message.read(layout, held[at].from(0));
        if (!message.has(Field.NUMBER)) {
            message.set(Field.NUMBER, at);
        }
        return message.isOfOneIssue() ? message : null;
    }

    void forget(Satellite satellite) {
        present[satellite.number()] = 0;
    }
}
