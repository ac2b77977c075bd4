package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.cli.Main;
import org.phasefix.gnss.Vector3;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Grids beside PROJ's own reading of them, and the heights that a run writes. */
class GeoidTest {
    private static final double[][] PLACES = {
        {35.01, 137.01},
        {-33.9, 151.2},
        {51.47, -0.001},
        {0, 180},
        {-17.3, 179.9},
        {-17.3, -179.9},
        {64.1, -21.93},
        {89.99, 12},
        {-89.99, -170},
        {26.1, -116.05},
        {10, 0}
    };

    @TempDir
    private Path folder;

    private static void assertAsProj(Path grid, double[]... places) throws IOException {
        String input = Stream.of(places)
                .map(place -> place[1] + " " + place[0] + " 0 0\n")
                .collect(Collectors.joining());
        List<String> lines = Run.program(
                        Needs.program("cct"),
                        "-d",
                        6,
                        "+proj=vgridshift",
                        "+grids=" + grid,
                        "+multiplier=1",
                        Sample.save("places", input))
                .output()
                .lines()
                .toList();
        Geoid geoid = Geoid.open(grid);
        assertThat(lines).hasSize(places.length);
        for (int i = 0; i < places.length; i++) {
            assertThat(geoid.separation(Math.toRadians(places[i][0]), Math.toRadians(places[i][1])))
                    .as(lines.get(i))
                    .isCloseTo(Double.parseDouble(lines.get(i).strip().split("\\s+", -1)[2]), within(1e-4));
        }
    }

    private static float height(int row, int column) {
        return row == 3 && column == 4 ? -88.8888f : 30 + row * 0.7f + column * column * 0.01f;
    }

    /** Twenty by twenty nodes, half a degree apart, one of them without a height. */
    private static Path gtx(double south, double west) {
        ByteBuffer bytes = ByteBuffer.allocate(40 + 1600)
                .putDouble(south)
                .putDouble(west)
                .putDouble(0.5)
                .putDouble(0.5)
                .putInt(20)
                .putInt(20);
        IntStream.range(0, 400).forEach(i -> bytes.putFloat(height(i / 20, i % 20)));
        return Sample.save("regional.gtx", bytes.array());
    }

    @Test
    void shouldAgreeWithProjOnTheGlobalGrids() throws IOException {
        assertAsProj(Needs.data("geoid/us_nga_egm96_15.tif").toAbsolutePath(), PLACES);
        Needs.program("cct");
        assertAsProj(Path.of("/usr/share/proj/egm96_15.gtx"), PLACES);
    }

    @Test
    void shouldAgreeWithProjOnARegionAcrossTheDateLine() throws IOException {
        Path grid = gtx(-20, 175);
        assertAsProj(
                grid,
                new double[][] {{-19.9, 175.1}, {-17.3, 179.9}, {-17.3, -179.9}, {-10.6, -175.6}, {-18.4, 177.1}});
        assertThat(Geoid.open(grid).separation(Math.toRadians(-17), Math.toRadians(-175)))
                .isNaN();
    }

    /** The JDK writes the image, as scaled whole numbers in cells that stand for areas. */
    @ParameterizedTest
    @CsvSource({"LZW, false", "ZLib, true", "LZW, true"})
    void shouldAgreeWithProjOnOtherKindsOfTiff(String compression, boolean tiled) throws IOException {
        BufferedImage image = new BufferedImage(300, 200, BufferedImage.TYPE_USHORT_GRAY);
        IntStream.range(0, 60_000)
                .forEach(i -> image.getRaster().setSample(i % 300, i / 300, 0, 20_000 + i % 300 * (i / 300) % 9001));
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType(compression);
        if (tiled) {
            parameters.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setTiling(128, 128, 0, 0);
        }
        TIFFDirectory tags = new TIFFDirectory(
                new TIFFTagSet[] {BaselineTIFFTagSet.getInstance(), GeoTIFFTagSet.getInstance()}, null);
        tags.addTIFFField(new TIFFField(tags.getTag(33_550), TIFFTag.TIFF_DOUBLE, 3, new double[] {0.02, 0.02, 0}));
        tags.addTIFFField(
                new TIFFField(tags.getTag(33_922), TIFFTag.TIFF_DOUBLE, 6, new double[] {0, 0, 0, 134, 37, 0}));
        tags.addTIFFField(new TIFFField(
                tags.getTag(34_735), TIFFTag.TIFF_SHORT, 12, new char[] {1, 1, 0, 2, 1024, 0, 1, 2, 1025, 0, 1, 1}));
        tags.addTIFFField(new TIFFField(
                new TIFFTag("GDAL", 42_112, 1 << TIFFTag.TIFF_ASCII), TIFFTag.TIFF_ASCII, 1, new String[] {
                    "<GDALMetadata><Item name=\"SCALE\" sample=\"0\" role=\"scale\">0.001</Item>"
                            + "<Item name=\"OFFSET\" sample=\"0\" role=\"offset\">-5</Item></GDALMetadata>"
                }));
        Path grid = folder.resolve("grid.tif");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(grid.toFile())) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, tags.getAsMetadata()), parameters);
        }
        assertAsProj(grid, new double[][] {{35.013, 137.017}, {36.97, 134.02}, {33.03, 139.95}, {34.44, 136.56}});
    }

    @Test
    void shouldWriteHeightsAboveTheGridAndNameIt() throws IOException {
        Path grid = gtx(30, 132);
        List<String> geodetic = List.of("--geoid", "--set", "file-geoidfile=" + grid);
        Vector3 plain = Position.parse(Sample.solve().output()).getLast().at();
        double separation = Geoid.open(grid).separation(Math.toRadians(plain.x), Math.toRadians(plain.y));
        String pos = Sample.solve(geodetic).output();
        assertThat(pos).contains("WGS84/geodetic", "above the geoid of regional.gtx");
        assertThat(Position.parse(pos).getLast().at().z).isCloseTo(plain.z - separation, within(2e-4));
        String[] gga = Sample.solve(geodetic, "--nmea")
                .output()
                .lines()
                .toList()
                .getLast()
                .split(",", -1);
        assertThat(Double.parseDouble(gga[11]))
                .isCloseTo(separation, within(1e-3))
                .isBetween(37.9, 38.1);
        assertThat(Double.parseDouble(gga[9])).isCloseTo(plain.z - separation, within(1e-3));
    }

    /** Two by two nodes, south first, whose second band is the geoid's and has its own scale. */
    private static Path twoBands(boolean planar, String description) {
        byte[] metadata = ("<GDALMetadata><Item name=\"DESCRIPTION\" sample=\"0\" role=\"description\">sigma</Item>"
                        + "<Item name=\"SCALE\" sample=\"0\" role=\"scale\">7</Item>"
                        + "<Item name=\"SCALE\" sample=\"1\" role=\"scale\">0.5</Item>"
                        + "<Item name=\"DESCRIPTION\" sample=\"1\" role=\"description\">" + description
                        + "</Item></GDALMetadata>")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(1024)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x2A4949)
                .putInt(600);
        for (int i = 0; i < 8; i++) {
            file.putFloat((planar ? i < 4 : i % 2 == 0) ? 1 : 60 + 2 * (planar ? i - 4 : i / 2));
        }
        DoubleStream.of(1, -1, 0, 0, 0, 0, 137, 35, 0).forEach(file::putDouble);
        IntStream.of(1, 1, 0, 1, 1025, 0, 1, 2).forEach(key -> file.putShort((short) key));
        int[][] tags = {
            {256, 3, 1, 2},
            {257, 3, 1, 2},
            {258, 3, 1, 32},
            {273, 3, planar ? 2 : 1, planar ? 8 | 24 << 16 : 8},
            {277, 3, 1, 2},
            {279, 3, planar ? 2 : 1, planar ? 16 | 16 << 16 : 32},
            {284, 3, 1, planar ? 2 : 1},
            {339, 3, 1, 3},
            {33_550, 12, 3, 40},
            {33_922, 12, 6, 64},
            {34_735, 3, 8, 112},
            {42_112, 2, metadata.length, 128}
        };
        file.put(metadata).position(600).putShort((short) tags.length);
        Stream.of(tags)
                .forEach(tag -> file.putShort((short) tag[0])
                        .putShort((short) tag[1])
                        .putInt(tag[2])
                        .putInt(tag[3]));
        return Sample.save("bands.tif", file.array());
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void shouldReadTheGeoidsBandOfAGridStoredSouthFirst(boolean planar) throws IOException {
        assertThat(Geoid.open(twoBands(planar, "geoid_undulation"))
                        .separation(Math.toRadians(35.25), Math.toRadians(137.1)))
                .isCloseTo(30.6, within(1e-9));
        assertThatThrownBy(() -> Geoid.open(twoBands(planar, "other"))).hasMessageContaining("geoid_undulation");
    }

    @Test
    void shouldLookInProjsUserFolderWhateverProjDataSays() throws IOException {
        Files.copy(gtx(30, 130), Files.createDirectory(folder.resolve("proj")).resolve("mine.gtx"));
        ProcessBuilder solve = new ProcessBuilder(Run.javaCommand(
                List.of(), Main.class, "solve", "--geoid", "--set", "file-geoidfile=mine.gtx", Sample.FILES.names()));
        solve.environment().putAll(Map.of("XDG_DATA_HOME", folder.toString(), "PROJ_DATA", "/absent"));
        solve.environment().remove("PROJ_USER_WRITABLE_DIRECTORY");

        assertThat(Run.of(solve).output()).contains("mine.gtx");
    }

    @Test
    void shouldFindProjsGridOrSayWhereToGetOne() {
        Needs.program("cct");
        assertThat(Sample.solve("--geoid").output()).contains("egm96_15");
        Sample.solve("--geoid", "--set", "file-geoidfile=absent.tif").assertRefused(3, "proj-data", "cdn.proj.org");
        Sample.solve("--geoid", "--set", "file-geoidfile=" + Sample.FILES.base())
                .assertRefused(3, "GeoTIFF or GTX");
    }

    @Test
    void shouldSaySoOutsideTheGrid() {
        Sample.solve("--geoid", "--set", "file-geoidfile=" + gtx(0, 0))
                .assertRefused(1, "outside the geoid grid regional.gtx");
        Run partly = Sample.solve("--geoid", "--set", "file-geoidfile=" + gtx(30, 137.015));
        int written = Position.parse(partly.output()).size();
        assertThat(written).isBetween(5, 35);
        assertThat(partly.err())
                .contains(
                        "outside the geoid grid regional.gtx are left out (" + (Sample.EPOCHS - written) + " in all)");
    }
}
