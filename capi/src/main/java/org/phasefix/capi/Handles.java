package org.phasefix.capi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The objects that the host holds. A handle is a slot under a serial number, so a stale or wild one is known. */
final class Handles {
    private static final int SLOT_BITS = 24;

    private record Entry(long handle, Object value) {}

    private static volatile @Nullable Entry[] entries = new Entry[16];
    private static long serial;

    private Handles() {}

    static synchronized long add(Object value) {
        @Nullable Entry[] table = entries;
        int slot = 0;
        while (slot < table.length && table[slot] != null) {
            slot++;
        }
        table = slot < table.length ? table : Arrays.copyOf(table, 2 * slot);
        long handle = ++serial << SLOT_BITS | slot;
        table[slot] = new Entry(handle, value);
        entries = table;
        return handle;
    }

    static <T> T get(long handle, Class<T> kind) {
        @Nullable Entry[] table = entries;
        Entry entry = slot(handle) < table.length ? table[slot(handle)] : null;
        if (entry == null || entry.handle != handle || !kind.isInstance(entry.value)) {
            throw new IllegalArgumentException(
                    handle == 0 ? "the handle is NULL" : "the handle has been freed, or is not one of this kind");
        }
        return kind.cast(entry.value);
    }

    static synchronized void remove(long handle, Class<?> kind) {
        get(handle, kind);
        @Nullable Entry[] table = entries;
        table[slot(handle)] = null;
        entries = table;
    }

    private static int slot(long handle) {
        return (int) handle & ((1 << SLOT_BITS) - 1);
    }
}
