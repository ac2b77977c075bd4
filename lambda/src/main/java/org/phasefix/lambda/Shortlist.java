package org.phasefix.lambda;

/** The best integer vectors found so far, in order of their squared norms. Of equal norms, the earlier stays first. */
final class Shortlist {
    private final int capacity;
    private final double[] vectors;
    private final double[] norms;

    /** Where the vector of each rank is kept, so that an insertion moves indices only. */
    private final int[] offsets;

    private int wanted;
    private int count;

    Shortlist(int maxLength, int maxCandidates) {
        capacity = maxLength;
        vectors = new double[maxLength * maxCandidates];
        norms = new double[maxCandidates];
        offsets = new int[maxCandidates];
    }

    void clear(int candidates) {
        wanted = candidates;
        count = 0;
    }

    private boolean isFull() {
        return count == wanted;
    }

    /** Gives a norm inside the radius its rank, and returns where in {@link #vectors} its vector is to be written. */
    int admit(double norm) {
        int offset = isFull() ? offsets[count - 1] : count++ * capacity;
        int rank = count - 1;
        for (; rank > 0 && norms[rank - 1] > norm; rank--) {
            norms[rank] = norms[rank - 1];
            offsets[rank] = offsets[rank - 1];
        }
        norms[rank] = norm;
        offsets[rank] = offset;
        return offset;
    }

    /** Returns the squared norm that the next vector must beat. */
    double radius() {
        return isFull() ? norms[count - 1] : Double.POSITIVE_INFINITY;
    }

    double norm(int rank) {
        return norms[rank];
    }

    /** Returns the array in which the vector of a rank starts at {@link #offset}. */
    double[] vectors() {
        return vectors;
    }

    int offset(int rank) {
        return offsets[rank];
    }

    double integer(int rank, int level) {
        return vectors[offsets[rank] + level];
    }
}
