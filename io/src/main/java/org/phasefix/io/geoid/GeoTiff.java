package org.phasefix.io.geoid;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.io.InputException;

/** Finds where a GeoTIFF file's images lie on the Earth, and what their samples mean. */
final class GeoTiff {
    private static final int SUBFILE_TYPE = 254;
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINT = 33_922;
    private static final int GEO_KEYS = 34_735;
    private static final int GDAL_METADATA = 42_112;
    private static final int GDAL_NO_DATA = 42_113;
    private static final int MODEL_KEY = 1024;
    private static final int RASTER_KEY = 1025;
    private static final int GEOGRAPHIC = 2;
    private static final int PIXEL_IS_POINT = 2;

    private static final int MOST_BANDS = 64;
    private static final String GEOID_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";
    private static final Pattern ITEM = Pattern.compile("<Item ([^<>]*)>([^<]*)");

    private GeoTiff() {}

    static List<Grid> read(String name, ByteBuffer file) throws InputException {
        List<Grid> grids = new ArrayList<>();
        for (TiffDirectory image : TiffDirectory.all(file)) {
            boolean overview = (image.whole(SUBFILE_TYPE, 0) & 0b101) != 0;
            if (!overview && image.count(TIE_POINT) >= 6 && key(image, MODEL_KEY, GEOGRAPHIC) == GEOGRAPHIC) {
                grids.add(grid(name, file, image));
            }
        }
        return grids;
    }

    private static Grid grid(String name, ByteBuffer file, TiffDirectory image) throws InputException {
        String metadata = image.text(GDAL_METADATA);
        int band = band(name, metadata, image);
        String type = item(metadata, "TYPE", band);
        if (!type.isEmpty() && !type.equals(GEOID_TYPE)) {
            throw new InputException(name + ": this grid is no geoid, but of the type " + type);
        }
        if (!item(metadata, "UNITTYPE", band).matches("(?i)|m|met(re|er)s?")) {
            throw new InputException(name + ": this grid's heights are not in metres");
        }
        TiffSamples samples = new TiffSamples(name, file, image, band);
        double scale = number(item(metadata, "SCALE", band), 1);
        double offset = number(item(metadata, "OFFSET", band), 0);
        float none = (float) number(image.text(GDAL_NO_DATA), Double.NaN);
        double columnStep = image.number(PIXEL_SCALE, 0, 0);
        double rowStep = image.number(PIXEL_SCALE, 1, 0);
        double centre = key(image, RASTER_KEY, 1) == PIXEL_IS_POINT ? 0 : 0.5;
        double west = image.number(TIE_POINT, 3, 0) + (centre - image.number(TIE_POINT, 0, 0)) * columnStep;
        double top = image.number(TIE_POINT, 4, 0) - (centre - image.number(TIE_POINT, 1, 0)) * rowStep;
        int last = samples.rows - 1;
        boolean southFirst = rowStep < 0;
        return new Grid(
                southFirst ? top : top - last * rowStep,
                west,
                Math.abs(rowStep),
                columnStep,
                samples.rows,
                samples.columns,
                (row, column) -> {
                    double sample = samples.at(southFirst ? row : last - row, column);
                    return (float) sample == none ? Double.NaN : offset + scale * sample;
                });
    }

    /** After a head of four numbers, each key has four: its name, two for where it is, and its value. */
    private static int key(TiffDirectory image, int name, int usual) {
        for (int at = 4; at + 3 < image.count(GEO_KEYS); at += 4) {
            if (image.number(GEO_KEYS, at, 0) == name) {
                return (int) image.number(GEO_KEYS, at + 3, usual);
            }
        }
        return usual;
    }

    /** Returns the band that is described as the geoid's. Failing that, the first must be the only one or nameless. */
    private static int band(String name, String metadata, TiffDirectory image) throws InputException {
        int bands = Math.min(image.whole(TiffSamples.BANDS, 1), MOST_BANDS);
        for (int band = 0; band < bands; band++) {
            if (item(metadata, "DESCRIPTION", band).equals("geoid_undulation")) {
                return band;
            }
        }
        if (bands > 1
                && !item(metadata, "DESCRIPTION", 0).isEmpty()
                && item(metadata, "TYPE", 0).matches("|" + GEOID_TYPE)) {
            throw new InputException(name + ": none of this grid's bands is described as geoid_undulation");
        }
        return 0;
    }

    /** Returns an item of the band, or else of the whole image. */
    private static String item(String metadata, String name, int band) {
        String found = "";
        for (Matcher item = ITEM.matcher(metadata); item.find(); ) {
            String attributes = item.group(1);
            if (attributes.contains("name=\"" + name + "\"")
                    && (attributes.contains("sample=\"" + band + "\"")
                            || (found.isEmpty() && !attributes.contains("sample=")))) {
                found = item.group(2).strip();
            }
        }
        return found;
    }

    private static double number(String text, double usual) {
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : usual;
    }
}
