package org.phasefix.io.text;

import java.util.ArrayList;
import java.util.List;

/** Counts the photos or points that share a trouble, and keeps the first few names for its one warning. */
public final class Names {
    private static final int MOST_SHOWN = 10;

    private final List<String> shown = new ArrayList<>();
    private long count;

    public void add(String name) {
        if (count++ < MOST_SHOWN) {
            shown.add("'" + name + "'");
        }
    }

    public void warn(Warnings warnings, String trouble) {
        if (count > 0) {
            warnings.warn(trouble + " (" + count + " in all): " + String.join(", ", shown));
        }
    }
}
