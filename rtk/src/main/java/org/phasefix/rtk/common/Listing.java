package org.phasefix.rtk.common;

/** A {@link Roster} as others than its owner see it. */
public interface Listing<T> {
    int size();

    T get(int index);
}
