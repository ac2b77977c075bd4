package org.phasefix.rtk;

/** The median by Hoare's selection, which unlike a library sort never allocates. */
final class Median {
    private Median() {}

    /** Returns the middle of the first {@code count} values, or the upper of the middle two. It reorders them. */
    static double of(double[] values, int count) {
        int middle = count / 2;
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = values[middle];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (pivot < values[j]) {
                    j--;
                }
                if (i <= j) {
                    double moved = values[i];
                    values[i++] = values[j];
                    values[j--] = moved;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        return values[middle];
    }
}
