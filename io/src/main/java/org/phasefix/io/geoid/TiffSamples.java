package org.phasefix.io.geoid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.phasefix.io.InputException;

/** One band of a TIFF image, in strips or tiles: plain, deflated or LZW, with any predictor. */
final class TiffSamples {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_OFFSETS = 273;
    static final int BANDS = 277;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_SIZES = 279;
    private static final int PLANES = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_SIZES = 325;
    private static final int FORMAT = 339;

    private static final int PLAIN = 1;
    private static final int LZW = 5;
    private static final Set<Integer> READABLE = Set.of(PLAIN, LZW, 8, 32_946);
    private static final int DIFFERENCES = 2;
    private static final int FLOAT_DIFFERENCES = 3;
    private static final int UNSIGNED = 1;
    private static final int FLOAT = 3;
    private static final int LARGEST_BLOCK = 1 << 28;

    /** A point's four nodes lie in at most this many blocks. */
    private static final int KEPT_BLOCKS = 4;

    final int rows;
    final int columns;

    private final String name;
    private final ByteBuffer file;
    private final TiffDirectory image;
    private final boolean tiled;
    private final int blockRows;
    private final int blockColumns;
    private final int format;

    /** The bytes of a sample, and the samples of a pixel. */
    private final int size;

    private final int stride;

    /** The band's place in a pixel, or where bands are stored apart, its first block. */
    private final int place;

    private final int firstBlock;
    private final LinkedHashMap<Integer, ByteBuffer> blocks = new LinkedHashMap<>(2 * KEPT_BLOCKS, 1, true);

    TiffSamples(String name, ByteBuffer file, TiffDirectory image, int band) throws InputException {
        this.name = name;
        this.file = file;
        this.image = image;
        rows = image.whole(HEIGHT, 0);
        columns = image.whole(WIDTH, 0);
        tiled = image.count(TILE_OFFSETS) > 0;
        blockRows = tiled ? image.whole(TILE_HEIGHT, 0) : Math.min(image.whole(STRIP_ROWS, rows), rows);
        blockColumns = tiled ? image.whole(TILE_WIDTH, 0) : columns;
        format = image.whole(FORMAT, UNSIGNED);
        size = image.whole(BITS, 0) / 8;
        stride = image.whole(PLANES, 1) == 1 ? image.whole(BANDS, 1) : 1;
        double bytes = (double) blockRows * blockColumns * stride * size;
        if (!READABLE.contains(image.whole(COMPRESSION, PLAIN))
                || (size != 4 && size != (format == FLOAT ? 8 : 2))
                || Math.min(Math.min(blockRows, blockColumns), stride) < 1
                || bytes > LARGEST_BLOCK) {
            throw new InputException(name + ": this kind of TIFF is not read; save it as float32 with DEFLATE");
        }
        place = stride > 1 ? band : 0;
        firstBlock = stride > 1
                ? 0
                : Math.toIntExact((long) band * Math.ceilDiv(rows, blockRows) * Math.ceilDiv(columns, blockColumns));
    }

    /** Rows count from the top. */
    double at(int row, int column) throws InputException {
        int number = row / blockRows * Math.ceilDiv(columns, blockColumns) + column / blockColumns;
        ByteBuffer block = blocks.get(number);
        if (block == null) {
            block = load(firstBlock + number, tiled ? blockRows : Math.min(blockRows, rows - number * blockRows));
            blocks.put(number, block);
            if (blocks.size() > KEPT_BLOCKS) {
                blocks.pollFirstEntry();
            }
        }
        int at = ((row % blockRows * blockColumns + column % blockColumns) * stride + place) * size;
        if (format == FLOAT) {
            return size == 4 ? block.getFloat(at) : block.getDouble(at);
        }
        long value = size == 2 ? block.getShort(at) : block.getInt(at);
        return (double) (format == UNSIGNED ? value & ((1L << (8 * size)) - 1) : value);
    }

    private ByteBuffer load(int number, int height) throws InputException {
        int line = blockColumns * stride * size;
        ByteBuffer block = ByteBuffer.allocate(height * line).order(file.order());
        Inflater inflater = new Inflater();
        try {
            ByteBuffer packed = file.slice((int) image.number(tiled ? TILE_OFFSETS : STRIP_OFFSETS, number, -1), (int)
                    image.number(tiled ? TILE_SIZES : STRIP_SIZES, number, -1));
            switch (image.whole(COMPRESSION, PLAIN)) {
                case PLAIN -> block.put(packed.slice(0, block.capacity()));
                case LZW -> block.position(Lzw.expand(packed, block.array()));
                default -> {
                    inflater.setInput(packed);
                    inflater.inflate(block);
                }
            }
            Objects.checkIndex(block.capacity() - 1, block.position());
        } catch (DataFormatException | IndexOutOfBoundsException damaged) {
            throw new InputException(name + ": the grid is damaged or cut off", damaged);
        } finally {
            inflater.end();
        }
        int predictor = image.whole(PREDICTOR, 1);
        for (int start = 0; start < block.capacity(); start += line) {
            if (predictor == DIFFERENCES) {
                addUp(block, start, line);
            } else if (predictor == FLOAT_DIFFERENCES) {
                interleave(block.order(ByteOrder.BIG_ENDIAN).array(), start, line);
            }
        }
        return block;
    }

    /** Each sample of a line was stored less that of the pixel before. */
    private void addUp(ByteBuffer block, int start, int line) {
        int step = stride * size;
        for (int at = start + step; at < start + line; at += size) {
            switch (size) {
                case 2 -> block.putShort(at, (short) (block.getShort(at) + block.getShort(at - step)));
                case 4 -> block.putInt(at, block.getInt(at) + block.getInt(at - step));
                default -> block.putLong(at, block.getLong(at) + block.getLong(at - step));
            }
        }
    }

    /** A line was stored as all its highest bytes, then all the next, and so on, each byte less the one before. */
    private void interleave(byte[] block, int start, int line) {
        byte[] planes = Arrays.copyOfRange(block, start, start + line);
        for (int at = stride; at < line; at++) {
            planes[at] = (byte) (planes[at] + planes[at - stride]);
        }
        for (int at = 0; at < line; at++) {
            block[start + at] = planes[at % size * (line / size) + at / size];
        }
    }
}
