package org.phasefix.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.phasefix.io.geoid.Grid;
import org.phasefix.io.geoid.GridFiles;

/** The geoid's height over the ellipsoid, from one of PROJ's grids: GeoTIFF or GTX. It belongs to one thread. */
public final class Geoid {
    private final String name;
    private final List<Grid> grids;

    private Geoid(String name, List<Grid> grids) {
        this.name = name;
        this.grids = grids;
    }

    /**
     * Opens a grid, global or regional.
     *
     * @throws InputException if the file cannot be read, or is no such grid
     */
    public static Geoid open(Path file) throws IOException {
        return new Geoid(String.valueOf(file.getFileName()), GridFiles.open(file));
    }

    /**
     * Returns the height of the geoid in metres at a latitude and longitude in radians, or NaN outside the grid.
     *
     * @throws InputException if that part of the file is damaged
     */
    public double separation(double latitude, double longitude) throws IOException {
        double height = Double.NaN;
        for (int i = 0; i < grids.size() && Double.isNaN(height); i++) {
            height = grids.get(i).heightAt(Math.toDegrees(latitude), Math.toDegrees(longitude));
        }
        return height;
    }

    /** Returns the name of the grid's file. */
    public String name() {
        return name;
    }
}
