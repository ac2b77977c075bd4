package org.phasefix.io.geoid;

import java.io.IOException;

/**
 * Heights at the nodes of a grid of latitudes and longitudes, in degrees and metres.
 *
 * @param south the latitude of row 0, from which the rows go north
 */
public record Grid(double south, double west, double rowStep, double columnStep, int rows, int columns, Nodes nodes) {
    /** A point this far outside, in steps, is on the edge. */
    private static final double EDGE = 1e-6;

    /** Gives a node's height, or NaN if it has none. */
    @FunctionalInterface
    public interface Nodes {
        double at(int row, int column) throws IOException;
    }

    boolean isPlausible() {
        return rows > 1
                && columns > 1
                && rowStep > 0
                && columnStep > 0
                && Math.abs(west) <= 361
                && south >= -91
                && south + (rows - 1) * rowStep <= 91
                && (columns - 1) * columnStep <= 362;
    }

    /** Interpolates between four nodes, or those of them that have a height, as PROJ does. NaN outside. */
    public double heightAt(double latitude, double longitude) throws IOException {
        double y = (latitude - south) / rowStep;
        double east = longitude - west + EDGE * columnStep;
        double x = (east - 360 * Math.floor(east / 360)) / columnStep - EDGE;
        boolean global = (columns + EDGE) * columnStep >= 360;
        if (!(y >= -EDGE && y <= rows - 1 + EDGE) || Double.isNaN(x) || (!global && x > columns - 1 + EDGE)) {
            return Double.NaN;
        }
        int row = Math.clamp((long) y, 0, rows - 2);
        int column = Math.clamp((long) x, 0, columns - (global ? 1 : 2));
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            double weight = (corner / 2 == 0 ? row + 1 - y : y - row) * (corner % 2 == 0 ? column + 1 - x : x - column);
            double height = nodes.at(row + corner / 2, (column + corner % 2) % columns);
            sum += Double.isNaN(height) ? 0 : weight * height;
            weights += Double.isNaN(height) ? 0 : weight;
        }
        return weights > EDGE ? sum / weights : Double.NaN;
    }
}
