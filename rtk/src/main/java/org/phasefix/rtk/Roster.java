package org.phasefix.rtk;

/** A list of bounded size that never allocates. */
final class Roster<T> {
    private final Object[] items;
    private int size;

    Roster(int capacity) {
        items = new Object[capacity];
    }

    int size() {
        return size;
    }

    @SuppressWarnings("unchecked") // only add stores items
    T get(int index) {
        return (T) items[index];
    }

    void add(T item) {
        items[size++] = item;
    }

    /** Removes an item; the last takes its place. */
    void remove(int index) {
        items[index] = items[--size];
    }

    void clear() {
        size = 0;
    }
}
