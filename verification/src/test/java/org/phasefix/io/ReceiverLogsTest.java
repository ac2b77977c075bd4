package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.gnss.orbit.StateVectorEphemeris;
import org.phasefix.io.binary.Framer;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.text.Warnings;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** UBX and SBF as receivers wrote them, beside what convbin makes of them. */
class ReceiverLogsTest {
    @TempDir
    private Path folder;

    /**
     * We give more than convbin: the signals that it does not know, phases up to a deviation of 8 from receivers of two
     * bands, and the epochs that it loses after damage. SBAS's orbits are left out.
     */
    @ParameterizedTest
    @CsvSource({
        "raw/ubx/B004.UBX, ubx, 825, 65",
        "raw/ubx/R004.UBX, ubx, 811, 0",
        "raw/ubx/gnss_1730.ubx, ubx, 536, 12",
        "raw/ubx/F9T-L2-5min.ubx.gz, ubx, 299, 0",
        "raw/ubx/ublox-x20p.log, ubx, 0, 6",
        "baselines/galway-walk/rover.ubx.gz, ubx, 1180, 22",
        "baselines/galway-walk/base.ubx.gz, ubx, 882, 49",
        "raw/sbf/log_0000.sbf, sbf, 12, 44"
    })
    void shouldAgreeWithConvbin(String name, String format, int epochs, int ephemerides) throws IOException {
        Path plain = folder.resolve("log");
        try (Input input = Source.of(Needs.data(name)).open(Warnings.IGNORED)) {
            Files.copy(input.stream(), plain);
        }
        Run.program(
                Needs.program("convbin"),
                "-r",
                format,
                "-v",
                "3.04",
                "-f",
                6,
                "-od",
                "-os",
                "-o",
                folder.resolve("o"),
                "-n",
                folder.resolve("n"),
                plain);
        Readings ours = Readings.of(Needs.data(name));
        assertThat(ours.epochs()).hasSize(epochs);
        if (epochs > 0) {
            assertObservations(ours.values(), Readings.of(folder.resolve("o")).values());
        }
        Navigation converted = new Navigation();
        if (ephemerides > 0) {
            GnssFiles.readNavigation(folder.resolve("n"), converted, warning -> {});
        }
        assertThat(converted.ephemerides())
                .filteredOn(orbit -> orbit.satellite().constellation() != Constellation.SBAS)
                .hasSize(ephemerides)
                .allSatisfy(orbit -> assertOrbit(ours.navigation(), orbit, format.equals("sbf")));
    }

    /** Convbin reads no BeiDou from SBF and no Galileo from an X20, so their own ranges must vouch for those. */
    @ParameterizedTest
    @CsvSource({"raw/sbf/log_0000.sbf, C, G", "raw/ubx/gnss_1730.ubx, E, 'G,C'"})
    void shouldPutOneSystemsSinglePointWhereTheOthersDo(String name, String system, String others) {
        List<Vector3> points = Stream.of(system, others)
                .map(systems -> Position.parse(Run.phasefix("solve", "-p", 0, "-e", "-sys", systems, Needs.data(name))
                                .output())
                        .getLast()
                        .at())
                .toList();
        assertThat(points.getFirst().distance(points.getLast())).isLessThan(15);
    }

    @Test
    void shouldMakeTheSameOfSbfsRawPagesAsTheReceiverDid() throws IOException {
        byte[] log = Files.readAllBytes(Needs.data("raw/sbf/log_0000.sbf"));
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        Framer.scan(log, (protocol, frame, at, length) -> {
            int number = (frame[at + 4] & 0xFF) | (frame[at + 5] & 0x1F) << 8;
            (number == 4002 ? decoded : raw).write(frame, at, number == 4002 || number == 4023 ? length : 0);
        });
        Navigation expected =
                Readings.of(Sample.save("decoded.sbf", decoded.toByteArray())).navigation();
        assertThat(Readings.of(Sample.save("raw.sbf", raw.toByteArray()))
                        .navigation()
                        .ephemerides())
                .hasSizeGreaterThan(8)
                .allSatisfy(orbit -> assertOrbit(expected, orbit, true));
    }

    @Test
    void shouldSolveTheWalkFromItsLogsAsFromRinex() {
        Path walk = Needs.data("baselines/galway-walk");
        List<Object> flags = List.of("solve", "-e", "-r", 3774085.646, -601662.577, 5089316.397);
        Run logs = Run.phasefix(
                flags, "-o", folder.resolve("walk.pos"), walk.resolve("rover.ubx.gz"), walk.resolve("base.ubx.gz"));
        Run rinex = Run.phasefix(
                flags,
                Stream.of("rover.obs", "base.obs", "base.nav", "rover.nav")
                        .map(walk::resolve)
                        .toList());
        assertThat(logs.err().lines().filter(line -> line.contains("warning"))).hasSize(2);
        assertThat(logs.err())
                .contains("event marks have no fixed position")
                .containsPattern("messages are skipped \\(\\d{4} in all\\)");
        Map<Long, Vector3> fixes = Position.parse(Sample.text(folder.resolve("walk.pos"))).stream()
                .filter(position -> position.quality() == 1)
                .collect(Collectors.toMap(position -> Math.round(position.secondOfWeek()), Position::at));
        List<Position> expected = Position.parse(rinex.output()).stream()
                .filter(position -> position.quality() == 1)
                .toList();
        assertThat(fixes).hasSizeGreaterThanOrEqualTo(expected.size());
        assertThat(expected)
                .filteredOn(fix -> fixes.containsKey(Math.round(fix.secondOfWeek())))
                .hasSizeGreaterThan(expected.size() * 9 / 10)
                .allMatch(fix -> fix.at().distance(fixes.get(Math.round(fix.secondOfWeek()))) < 0.15);
        assertThat(Position.parse(Sample.text(folder.resolve("walk_events.pos"))))
                .hasSizeGreaterThan(300);
    }

    /**
     * Convbin flags the first phase of a signal, and flags a slip at its own next phase where we have an earlier one.
     */
    private static void assertObservations(Map<String, double[]> ours, Map<String, double[]> theirs) {
        assertThat(ours.keySet().containsAll(theirs.keySet())).isTrue();
        Map<String, Boolean> slipped = new HashMap<>();
        ours.forEach((key, found) -> {
            String signal = key.substring(key.indexOf(' '));
            slipped.merge(
                    signal, true, (before, unused) -> before || ((int) found[4] & ObservationEpoch.LOST_LOCK) != 0);
            double[] expected = theirs.get(key);
            for (int i = 0; expected != null && i < 4; i++) {
                if (!Double.isNaN(expected[i]) && !(Math.abs(found[i] - expected[i]) < 0.002)) {
                    throw new AssertionError(key + ": " + Arrays.toString(found) + " for " + Arrays.toString(expected));
                }
            }
            if (expected != null && !Double.isNaN(expected[1])) {
                boolean lost = slipped.put(signal, false);
                if (((int) expected[4] & ~((int) found[4] | (lost ? ObservationEpoch.LOST_LOCK : 0))) != 0) {
                    throw new AssertionError(key + " lacks a flag of " + expected[4]);
                }
            }
        });
    }

    /** Convbin scales SBF's GLONASS velocities in single precision, which ten minutes turn into centimetres. */
    private static void assertOrbit(Navigation ours, Ephemeris expected, boolean sbf) {
        Ephemeris found = ours.select(expected.satellite(), expected.referenceTime());
        assertThat(found).as(expected.toString()).isNotNull();
        SatelliteState a = new SatelliteState();
        SatelliteState b = new SatelliteState();
        found.evaluate(expected.referenceTime() + 600 * GpsTime.SECOND, a);
        expected.evaluate(expected.referenceTime() + 600 * GpsTime.SECOND, b);
        assertThat(a.position.distance(b.position))
                .isLessThan(sbf && found instanceof StateVectorEphemeris ? 0.2 : 0.01);
        assertThat(a.clockBias + found.groupDelay(Band.L1))
                .isCloseTo(b.clockBias + expected.groupDelay(Band.L1), within(1e-12));
        assertThat(found.isHealthy()).isEqualTo(expected.isHealthy());
    }
}
