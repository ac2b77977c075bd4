package org.phasefix.capi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;

/** The host's memory, by address. A segment for each pointer would be an allocation for each. */
final class Memory {
    @SuppressWarnings("restricted")
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private Memory() {}

    static long require(String name, long address) {
        if (address == 0) {
            throw new IllegalArgumentException(name + " is NULL");
        }
        return address;
    }

    /** An array without elements may be NULL. */
    static void read(String name, long address, double[] values, int count) {
        MemorySegment.copy(ALL, JAVA_DOUBLE_UNALIGNED, count == 0 ? 0 : require(name, address), values, 0, count);
    }

    static void read(long address, byte[] bytes, int count) {
        MemorySegment.copy(ALL, JAVA_BYTE, address, bytes, 0, count);
    }

    static String readText(String name, long address) {
        return ALL.getString(require(name, address));
    }

    static void write(double[] values, int count, long address) {
        MemorySegment.copy(values, 0, ALL, JAVA_DOUBLE_UNALIGNED, address, count);
    }

    static void write(byte[] bytes, int count, long address) {
        MemorySegment.copy(bytes, 0, ALL, JAVA_BYTE, address, count);
    }

    static void writeByte(int value, long address) {
        ALL.set(JAVA_BYTE, address, (byte) value);
    }

    static void writeInt(int value, long address) {
        ALL.set(JAVA_INT_UNALIGNED, address, value);
    }

    static void writeLong(long value, long address) {
        ALL.set(JAVA_LONG_UNALIGNED, address, value);
    }
}
