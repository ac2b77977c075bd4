package org.phasefix.io.orbit;

import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;

/** The order and the widths of a navigation message's fields. Immutable. */
public final class Layout {
    final Constellation system;
    final Units units;

    /** Null for bits that are passed over. */
    final @Nullable Field[] fields;

    final int[] widths;

    /**
     * Takes words such as {@code TOE:16}, and bare numbers for bits to pass over. A field that comes again goes on with
     * its less significant bits.
     */
    public Layout(Constellation system, String text) {
        this.system = system;
        units = new Units(system);
        String[] words = text.strip().split("\\s+", -1);
        fields = new Field[words.length];
        widths = new int[words.length];
        for (int i = 0; i < words.length; i++) {
            int colon = words[i].indexOf(':');
            fields[i] = colon < 0 ? null : Field.valueOf(words[i].substring(0, colon));
            widths[i] = Integer.parseInt(words[i].substring(colon + 1));
        }
    }
}
