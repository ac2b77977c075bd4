package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** The camera's clock is nine hours and seven seconds ahead of GPS time. */
class PhotosTest {
    private static final double[] UNEVEN = {2.2, 4.1, 9.3, 11.4, 20.8, 22.6, 26.6, 33.7, 35.4, 38.2};
    private static final double[] STEADY =
            DoubleStream.iterate(2.25, t -> t + 3).limit(10).toArray();

    @TempDir
    private Path folder;

    /** A JPEG of no more than EXIF: a first directory that points to a second, with the time and its fraction. */
    private void photo(String name, double second, boolean fine) throws IOException {
        ByteBuffer jpeg = ByteBuffer.allocate(90).putInt(0xFFD8FFE1).putShort((short) 84);
        jpeg.put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII)).putInt(8);
        jpeg.putShort((short) 1).putInt(0x8769_0004).putInt(1).putInt(26).putInt(0);
        jpeg.putShort((short) 2)
                .putInt(0x9003_0002)
                .putInt(20)
                .putInt(56)
                .putInt(0x9291_0002)
                .putInt(4);
        String digits = String.format(Locale.ROOT, "%03d\0", fine ? Math.round(second % 1 * 1000) : 0);
        jpeg.put(digits.getBytes(StandardCharsets.US_ASCII)).putInt(0);
        jpeg.put(String.format(Locale.ROOT, "2025:03:12 12:00:%02d\0", (int) second + 7)
                .getBytes(StandardCharsets.US_ASCII));
        Files.write(folder.resolve(name), jpeg.putShort((short) 0xFFD9).array());
    }

    private void photos(double[] seconds, boolean fine) throws IOException {
        for (int i = 0; i < seconds.length; i++) {
            photo("P" + (i + 1) + ".JPG", seconds[i], fine);
        }
    }

    private Run solve(double[] seconds, Object... arguments) {
        String marks = IntStream.range(0, seconds.length)
                .mapToObj(i -> (i + 1) + "\t" + (270_000 + seconds[i]) + "\t[2357]\t0,N\t0,E\t0,V\t35.0,Lat\n")
                .collect(Collectors.joining());
        return Sample.solve(
                "-o", folder.resolve("f.pos"), "--photos", folder, Sample.save("t.MRK", marks), List.of(arguments));
    }

    private List<String> lines(String name) {
        return Sample.text(folder.resolve(name)).lines().toList();
    }

    @Test
    void shouldMatchByTimeAndNameWhatIsLeftOver() throws IOException {
        photos(UNEVEN, false);
        Files.delete(folder.resolve("P3.JPG"));
        photo("stray.jpeg", 14.5, false);
        Files.writeString(folder.resolve("broken.jpg"), "no picture");

        assertThat(solve(UNEVEN).err())
                .contains("9 of 10 photos have a position", "GPS time is 3240", "(1 in all): 'broken.jpg'")
                .contains("no one mark with a position (1 in all): 'stray.jpeg'", "no photo (1 in all): '3'");
        String[] mark = lines("f_cameras.csv").get(4).split(",", -1);
        String across =
                List.of(mark[4], mark[5]).stream().max(String::compareTo).orElseThrow();
        assertThat(lines("f_geo.txt"))
                .hasSize(10)
                .startsWith("EPSG:4326")
                .contains(String.join(" ", "P4.JPG", mark[2], mark[1], mark[3], "0 0 0", across, mark[6]));
        assertThat(lines("f_pix4d.csv"))
                .hasSize(9)
                .contains(String.join(",", "P4.JPG", mark[1], mark[2], mark[3], "0,0,0", across, mark[6]));
        assertThat(lines("f_metashape.csv"))
                .contains(String.join(",", "P4.JPG", mark[2], mark[1], mark[3], across, across, mark[6]));
    }

    @Test
    void shouldNotGuessAmongShotsAtASteadyRate() throws IOException {
        photos(STEADY, true);
        assertThat(solve(STEADY).err())
                .contains("10 of 10 photos", "is 32407.0 s")
                .doesNotContain("warning");
        Files.delete(folder.resolve("f_geo.txt"));
        Files.delete(folder.resolve("P1.JPG"));

        Run run = solve(STEADY);
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.err()).contains("--photo-offset");
        assertThat(folder.resolve("f_geo.txt")).doesNotExist();
        assertThat(solve(STEADY, "--photo-offset", 32_406.5).err())
                .contains("9 of 9 photos", "no photo (1 in all): '1'");
        assertThat(solve(STEADY, "--photo-offset", 0).err()).contains("at no offset near the one given");
    }

    @Test
    void shouldMatchQuickShotsOnlyIfNoneIsMissing() throws IOException {
        double[] quick = {2.2, 3.1, 4.2, 5.1, 12.3, 13.2, 14.1, 25.4, 26.3, 27.3, 28.2};
        photos(quick, false);
        assertThat(solve(quick).err()).contains("11 of 11 photos");
        Files.delete(folder.resolve("P6.JPG"));

        assertThat(solve(quick).err()).contains("the shots follow too fast");
    }

    @Test
    void shouldLeaveOutPhotosThatCouldBeEitherMarks() throws IOException {
        photos(UNEVEN, false);
        double[] doubled = DoubleStream.concat(DoubleStream.of(UNEVEN), DoubleStream.of(9.6))
                .toArray();

        assertThat(solve(doubled).err()).contains("(1 in all): 'P3.JPG'", "(2 in all): '3', '11'");
    }

    @Test
    void shouldKeepANameFromBreakingAFile() throws IOException {
        photos(UNEVEN, true);
        Files.move(folder.resolve("P1.JPG"), folder.resolve("a b.JPG"));
        Files.move(folder.resolve("P2.JPG"), folder.resolve("=1,2.JPG"));

        assertThat(solve(UNEVEN).err())
                .containsPattern("f_geo.txt cannot hold.*'a b.JPG'")
                .containsPattern("f_pix4d.csv cannot hold.*'=1,2.JPG'");
        assertThat(lines("f_pix4d.csv")).hasSize(9).first().asString().startsWith("a b.JPG,");
    }

    @Test
    void shouldRefuseBeforeTheRunWhatItCan() {
        solve(UNEVEN).assertRefused(3, "holds no JPEG");
        Sample.solve("--photos", folder).assertRefused(2, "--photos needs -o");
        Sample.solve("--photo-offset", 1).assertRefused(2, "--photo-offset needs --photos");
    }
}
