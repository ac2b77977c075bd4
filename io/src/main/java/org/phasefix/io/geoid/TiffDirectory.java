package org.phasefix.io.geoid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tags of one image in a TIFF or BigTIFF file. */
final class TiffDirectory {
    /** The bytes of a value, by its type. */
    private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    private static final int DOUBLE = 12;
    private static final int MOST_IMAGES = 256;

    private record Entry(int type, int count, int at) {}

    private final ByteBuffer file;
    private final Map<Integer, Entry> entries = new HashMap<>();
    private final int next;

    private TiffDirectory(ByteBuffer file, int start, boolean big) {
        this.file = file;
        int word = big ? 8 : 4;
        int at = start + (big ? 8 : 2);
        for (long i = unsigned(start, big ? 8 : 2); i > 0; i--, at += 4 + 2 * word) {
            int type = (int) unsigned(at + 2, 2);
            int count = Math.toIntExact(unsigned(at + 4, word));
            boolean inside = type >= SIZES.length || (long) count * SIZES[type] <= word;
            entries.put(
                    (int) unsigned(at, 2),
                    new Entry(type, count, inside ? at + 4 + word : Math.toIntExact(unsigned(at + 4 + word, word))));
        }
        next = Math.toIntExact(unsigned(at, word));
    }

    static boolean isTiff(ByteBuffer file) {
        return file.limit() > 16
                && Set.of(0x49492A00, 0x49492B00, 0x4D4D002A, 0x4D4D002B).contains(file.getInt(0));
    }

    /** Also sets the file's order of bytes. */
    static List<TiffDirectory> all(ByteBuffer file) {
        file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        boolean big = file.getShort(2) == 43;
        List<TiffDirectory> images = new ArrayList<>();
        for (int at = big ? Math.toIntExact(file.getLong(8)) : file.getInt(4);
                at != 0 && images.size() < MOST_IMAGES;
                at = images.getLast().next) {
            images.add(new TiffDirectory(file, at, big));
        }
        return images;
    }

    int count(int tag) {
        Entry entry = entries.get(tag);
        return entry == null ? 0 : entry.count;
    }

    /** Returns one of a tag's numbers, or the usual one if it has too few. */
    double number(int tag, int index, double usual) {
        Entry entry = entries.get(tag);
        if (entry == null || index >= entry.count) {
            return usual;
        }
        int at = entry.at + index * SIZES[entry.type];
        return entry.type == DOUBLE ? file.getDouble(at) : (double) unsigned(at, SIZES[entry.type]);
    }

    int whole(int tag, int usual) {
        return (int) number(tag, 0, usual);
    }

    String text(int tag) {
        Entry entry = entries.get(tag);
        return entry == null
                ? ""
                : StandardCharsets.UTF_8
                        .decode(file.slice(entry.at, entry.count))
                        .toString()
                        .replace("\0", "")
                        .strip();
    }

    private long unsigned(int at, int size) {
        return switch (size) {
            case 1 -> file.get(at) & 0xFF;
            case 2 -> file.getShort(at) & 0xFFFF;
            case 4 -> Integer.toUnsignedLong(file.getInt(at));
            default -> file.getLong(at);
        };
    }
}
