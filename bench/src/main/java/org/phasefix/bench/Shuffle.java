package org.phasefix.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Deals problems in a long random order, so that the branch predictor cannot learn what comes next. */
final class Shuffle<T> {
    private static final int LENGTH = 1 << 14;

    private final List<T> order = new ArrayList<>();
    private int position;

    Shuffle(List<T> problems) {
        Random random = new Random(1);
        List<T> round = new ArrayList<>(problems);
        while (order.size() < LENGTH) {
            Collections.shuffle(round, random);
            order.addAll(round);
        }
    }

    T next() {
        position = position + 1 == order.size() ? 0 : position + 1;
        return order.get(position);
    }
}
