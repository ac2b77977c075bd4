package org.phasefix.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.RtklibModels.Time;
import org.phasefix.gnss.model.Sight;
import org.phasefix.gnss.model.SolidTide;
import org.phasefix.gnss.model.Troposphere;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.OceanLoading;
import org.phasefix.gnss.site.PhasePattern;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.io.GnssFiles;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.verification.support.Needs;

/** Each model against the same function in RTKLIB, at seeded places, times and directions. */
class ModelsAgainstRtklibTest {
    private static final int CASES = 200;

    private final RtklibModels rtklib = new RtklibModels();
    private final Random random = new Random(1);
    private final LocalFrame frame = new LocalFrame();
    private double[] geodetic;
    private double[] direction;
    private Vector3 site;
    private long time;

    private void forEachCase(Runnable check) {
        for (int i = 0; i < CASES; i++) {
            geodetic = new double[] {
                random.nextDouble(-1.55, 1.55), random.nextDouble(-3.1, 3.1), random.nextDouble(0, 4000)
            };
            direction = new double[] {random.nextDouble(6.28), random.nextDouble(0.1, 1.57)};
            site = LocalFrame.toEcef(geodetic[0], geodetic[1], geodetic[2]);
            time = GpsTime.of(2011, 1, 1, 0, 0, 0) + random.nextLong(500_000_000) * GpsTime.SECOND;
            frame.moveTo(site);
            check.run();
        }
    }

    private static double[] array(Vector3 vector) {
        return new double[] {vector.x, vector.y, vector.z};
    }

    @Test
    void shouldAgreeOnFramesAndRanges() {
        forEachCase(() -> {
            double[] out = new double[3];
            rtklib.call("pos2ecef", null, geodetic, out);
            assertThat(array(site)).containsExactly(out, within(1e-8));
            assertThat(new double[] {frame.latitude(), frame.longitude(), frame.height() / 6e6})
                    .containsExactly(new double[] {geodetic[0], geodetic[1], geodetic[2] / 6e6}, within(1e-12));
            Sight sight = new Sight();
            sight.state
                    .position
                    .set(site)
                    .scale(4)
                    .addScaled(1, new Vector3(random.nextGaussian(), random.nextGaussian(), 1).scale(8e6));
            sight.aim(site, frame);
            assertThat(sight.vacuumRange())
                    .isCloseTo(rtklib.number("geodist", array(sight.state.position), array(site), out), within(1e-7));
            double[] angles = new double[2];
            rtklib.number("satazel", geodetic, out, angles);
            assertThat(new double[] {sight.azimuth(), sight.elevation()}).containsExactly(angles, within(1e-9));
            assertThat(sight.ionosphereSlant())
                    .isCloseTo(
                            rtklib.number("ionmapf", new double[3], angles),
                            withinPercentage(0.1)); // its Earth is 7 km larger
        });
    }

    @Test
    void shouldAgreeOnTheAtmosphere() {
        Troposphere troposphere = new Troposphere();
        double[] c = {1.4e-8, 1.5e-8, -6e-8, -6e-8, 1.1e5, 6.6e4, -2.0e5, -6.6e4};
        Klobuchar klobuchar = new Klobuchar(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
        forEachCase(() -> {
            troposphere.moveTo(time, frame);
            double[] zenith = {0, Math.PI / 2};
            double[] wet = new double[1];
            assertThat(troposphere.zenithDry())
                    .isCloseTo(rtklib.number("tropmodel", new Time(time), geodetic, zenith, 0.0), within(1e-6));
            assertThat(troposphere.zenithDry() + troposphere.zenithWet())
                    .isCloseTo(rtklib.number("tropmodel", new Time(time), geodetic, zenith, 0.7), within(1e-4));
            assertThat(troposphere.dryMapping(Math.sin(direction[1])))
                    .isCloseTo(rtklib.number("tropmapf", new Time(time), geodetic, direction, wet), within(5e-4));
            assertThat(troposphere.wetMapping(Math.sin(direction[1]))).isCloseTo(wet[0], within(1e-9));
            double level = Math.cos(direction[1]);
            Vector3 local =
                    new Vector3(level * Math.sin(direction[0]), level * Math.cos(direction[0]), Math.sin(direction[1]));
            assertThat(klobuchar.delay(time, frame, local))
                    .isCloseTo(rtklib.number("ionmodel", new Time(time), c, geodetic, direction), within(1e-7));
        });
    }

    /**
     * RTKLIB precesses a Sun and a Moon that are already of date, which is worth millimetres by 2020, so the times lie
     * in 2000. What remains is its two out-of-phase terms, which reach 1.5 mm.
     */
    @Test
    void shouldAgreeOnTheSolidTide() {
        forEachCase(() -> {
            time = GpsTime.of(2000, 1, 1, 0, 0, 0) + random.nextLong(30_000_000) * GpsTime.SECOND;
            Vector3 ours = new Vector3();
            new SolidTide().addTo(time, site, ours);
            assertThat(array(ours)).containsExactly(tide(1, MemorySegment.NULL, MemorySegment.NULL), within(0.0015));
        });
    }

    @Test
    void shouldAgreeOnOceanLoadingFromABlqFile(@TempDir Path folder) throws IOException {
        StringBuilder text = new StringBuilder("$$ Ocean loading\n$$\n  SITE\n$$ a comment\n");
        for (int row = 0; row < 6; row++) {
            random.doubles(11, 0, row < 3 ? 0.01 : 180)
                    .forEach(value -> text.append(String.format(Locale.ROOT, " %.5f", value)));
            text.append('\n');
        }
        Path file = Files.writeString(folder.resolve("loading.blq"), text);
        double[] table = new double[66];
        assertThat(rtklib.call("readblq", ValueLayout.JAVA_INT, file.toString(), "SITE", table))
                .isEqualTo(1);
        try (Input input = Source.of(file).open(Assertions::fail)) {
            OceanLoading loading = BlqReader.read(input.lines()).get("SITE");
            forEachCase(() -> {
                Vector3 ours = new Vector3();
                loading.addTo(time, ours);
                // RTKLIB turns it into ECEF by the geocentric latitude.
                frame.moveTo(LocalFrame.toEcef(Math.asin(site.z / site.norm()), geodetic[1], 0));
                assertThat(array(frame.fromLocal(ours, ours)))
                        .containsExactly(tide(2, MemorySegment.NULL, table), within(3e-5));
            });
        }
    }

    /**
     * RTKLIB has the mean pole of 2010, so its file gets a pole that is as far from that as ours is from the secular
     * one.
     */
    @Test
    void shouldAgreeOnThePoleTideFromAnErpFile(@TempDir Path folder) throws IOException {
        double years = 20;
        String header = "VERSION 2\n  MJD      Xpole   Ypole  UT1-UTC    LOD\n";
        Path ours = Files.writeString(
                folder.resolve("ours.erp"), header + "58849.00 200000 250000 0 0\n58850.00 300000 150000 0 0\n");
        Path theirs = Files.writeString(
                folder.resolve("theirs.erp"),
                header
                        + String.format(
                                Locale.ROOT,
                                "58849.50 %.0f %.0f 0 0 0 0 0 0 0 0 0 0 0\n",
                                250_000 + 1000 * (23.513 + 7.6141 * years - 55.0 - 1.677 * years),
                                200_000 + 1000 * (358.891 - 0.6287 * years - 320.5 - 3.460 * years)));
        MemorySegment erp = rtklib.arena.allocate(16, 8);
        rtklib.call("readerp", ValueLayout.JAVA_INT, theirs.toString(), erp);
        try (Input input = Source.of(ours).open(Assertions::fail)) {
            PolarMotion motion = new PolarMotion(ErpReader.read(input.lines()));
            forEachCase(() -> {
                time = GpsTime.of(2020, 1, 1, 12, 0, 0);
                Vector3 local = new Vector3();
                motion.addTo(time, frame, local);
                assertThat(array(frame.fromLocal(local, local)))
                        .containsExactly(tide(4, erp, MemorySegment.NULL), within(1e-4));
            });
        }
    }

    private double[] tide(int kind, Object erp, Object loading) {
        double[] displacement = new double[3];
        rtklib.call("tidedisp", null, new Time(GpsTime.toUtc(time)), array(site), kind, erp, loading, displacement);
        return displacement;
    }

    @ParameterizedTest
    @CsvSource({"formats/rtklib/ngs_abs.pcv, AERAT2775_159", "formats/rtklib/ngs_abs.pcv, TRM29659.00     SCIS"})
    void shouldAgreeOnAntennas(String file, String type) throws IOException {
        Antenna antenna = GnssFiles.readAntenna(Needs.data(file), type, Assertions::fail);
        MemorySegment list = rtklib.arena.allocate(16, 8);
        rtklib.call("readpcv", ValueLayout.JAVA_INT, Needs.data(file).toString(), list);
        Object theirs = rtklib.call("searchpcv", ValueLayout.ADDRESS, 0, type, new Time(0), list);
        forEachCase(() -> {
            double[] ranges = new double[8];
            rtklib.call("antmodel", null, theirs, new double[3], direction, 1, ranges);
            Vector3 local = new Vector3(Math.sin(direction[0]), Math.cos(direction[0]), Math.tan(direction[1]))
                    .scale(Math.cos(direction[1]));
            // Bands without a calibration take the nearest: B1I that of L1, and L5 that of L2.
            Map.of(Band.L1, 0, Band.B1I, 0, Band.L2, 1, Band.L5, 1).forEach((band, place) -> {
                PhasePattern pattern = antenna.pattern(Constellation.BEIDOU, band);
                assertThat(pattern.offsetRange(local) + pattern.variation(direction[0], direction[1]))
                        .isCloseTo(ranges[place], within(1e-9));
            });
        });
    }

    @Test
    void shouldAgreeOnFrequenciesAndLeapSeconds() {
        int compared = 0;
        for (Constellation system : Constellation.ALL) {
            for (String code : List.of("1C", "2C", "3Q", "4A", "5Q", "6C", "7Q", "8Q", "9A")) {
                int theirCode = (byte) rtklib.call("obs2code", ValueLayout.JAVA_BYTE, code);
                double theirs = rtklib.number("code2freq", 1 << "GSREJCI".indexOf(system.letter()), theirCode, -3);
                if (theirs > 0) {
                    assertThat(Signal.ofCode(system, code).band().frequency(-3))
                            .as(system + code)
                            .isEqualTo(theirs);
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(25);
        assertThat(GpsTime.fromUtc(GpsTime.of(2005, 4, 2, 0, 0, 0)) - GpsTime.of(2005, 4, 2, 0, 0, 0))
                .isEqualTo(13 * GpsTime.SECOND);
        assertThat(GpsTime.format(GpsTime.toUtc(GpsTime.ofWeek(2149, 475_200)))).isEqualTo("2021/03/19 11:59:42");
    }
}
