package org.phasefix.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phasefix.gnss.sim.IntegerProblem;

/**
 * Labels the ambiguities of consecutive recorded problems, which come without their satellites' names. An ambiguity
 * keeps its label if it is part of the longest run, in order, of floats that have stayed about the same.
 */
final class Series {
    /** A single epoch's floats scatter by a few cycles. */
    private static final double SCATTER = 3;

    record Step(IntegerProblem problem, int[] ids) {}

    private Series() {}

    static List<Step> of(List<IntegerProblem> problems) {
        List<Step> steps = new ArrayList<>();
        int labels = 0;
        for (IntegerProblem problem : problems) {
            int[] ids = IntStream.range(labels, labels + problem.n()).toArray();
            labels += problem.n();
            if (!steps.isEmpty()) {
                inherit(steps.getLast(), problem.floats(), ids);
            }
            steps.add(new Step(problem, ids));
        }
        return steps;
    }

    private static void inherit(Step last, double[] floats, int[] ids) {
        double[] before = last.problem.floats();
        int[][] longest = new int[last.ids.length + 1][ids.length + 1];
        for (int i = last.ids.length - 1; i >= 0; i--) {
            for (int j = ids.length - 1; j >= 0; j--) {
                longest[i][j] = Math.abs(before[i] - floats[j]) < SCATTER
                        ? longest[i + 1][j + 1] + 1
                        : Math.max(longest[i + 1][j], longest[i][j + 1]);
            }
        }
        for (int i = 0, j = 0; i < last.ids.length && j < ids.length; ) {
            if (Math.abs(before[i] - floats[j]) < SCATTER) {
                ids[j++] = last.ids[i++];
            } else if (longest[i + 1][j] >= longest[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
    }
}
