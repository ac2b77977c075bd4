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

    /** A list is much the same at every epoch, and a store of a reference costs a barrier of the garbage collector. */
    @SuppressWarnings("ReferenceEquality")
    void add(T item) {
        if (items[size] != item) {
            items[size] = item;
        }
        size++;
    }

    /** Removes an item; the last takes its place. */
    void remove(int index) {
        items[index] = items[--size];
    }

    void clear() {
        size = 0;
    }
}
