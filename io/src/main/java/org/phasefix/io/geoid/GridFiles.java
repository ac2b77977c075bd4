package org.phasefix.io.geoid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Source;

/** Opens a grid file by its content. It is mapped, so only the parts that are used are read. */
public final class GridFiles {
    private static final int GTX_HEAD = 40;
    private static final float GTX_NO_HEIGHT = -88.8888f;

    private GridFiles() {}

    /** Returns the file's grids, the finest first. */
    public static List<Grid> open(Path file) throws IOException {
        ByteBuffer bytes;
        try (FileChannel channel = FileChannel.open(file)) {
            bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
        } catch (IOException failure) {
            throw new InputException(file + ": cannot be read: " + Source.reason(failure), failure);
        }
        List<Grid> grids;
        try {
            grids = TiffDirectory.isTiff(bytes) ? GeoTiff.read(file.toString(), bytes) : gtx(bytes);
        } catch (IndexOutOfBoundsException | ArithmeticException cutOff) {
            throw new InputException(file + ": the grid is damaged or cut off", cutOff);
        }
        if (grids.isEmpty() || !grids.stream().allMatch(Grid::isPlausible)) {
            throw new InputException(
                    file + ": this is not a whole geoid grid in latitude and longitude, as GeoTIFF or GTX");
        }
        return grids.stream().sorted(Comparator.comparingDouble(Grid::rowStep)).toList();
    }

    /** The south-west node, the two steps and the two counts, and then the heights, all with the high byte first. */
    private static List<Grid> gtx(ByteBuffer bytes) {
        if (bytes.limit() < GTX_HEAD || (bytes.limit() - GTX_HEAD) / 4 != (long) bytes.getInt(32) * bytes.getInt(36)) {
            return List.of();
        }
        int columns = bytes.getInt(36);
        return List.of(new Grid(
                bytes.getDouble(0),
                bytes.getDouble(8),
                bytes.getDouble(16),
                bytes.getDouble(24),
                bytes.getInt(32),
                columns,
                (row, column) -> {
                    float height = bytes.getFloat(GTX_HEAD + 4 * (row * columns + column));
                    return height == GTX_NO_HEIGHT || Math.abs(height) > 1000 ? Double.NaN : height;
                }));
    }
}
