package org.phasefix.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.PhasePattern;
import org.phasefix.io.GnssFiles;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Needs;

class OrbitsAndAntennasTest {
    private static Navigation load(String... files) throws IOException {
        Navigation navigation = new Navigation();
        for (String file : files) {
            GnssFiles.readNavigation(Needs.data(file), navigation, Assertions::fail);
        }
        return navigation;
    }

    /** The limits are the broadcast orbits' own errors, with the offset of the antenna from the centre of mass. */
    @ParameterizedTest
    @CsvSource({
        "GPS, 1, 32, 4",
        "GALILEO, 1, 36, 4",
        "GLONASS, 1, 24, 9",
        "BEIDOU, 6, 58, 15",
        "BEIDOU, 1, 5, 60",
        "QZSS, 1, 7, 9"
    })
    void shouldFindBroadcastOrbitsNearThePreciseOnes(Constellation system, int first, int last, double metres)
            throws IOException {
        Navigation navigation = load(
                "formats/nav-solutions/NAV/V3/ESBC00DNK_R_20201770000_01D_MN.rnx.gz",
                "formats/nav-solutions/SP3/D/Sta21114.sp3.gz");
        SatelliteState broadcast = new SatelliteState();
        SatelliteState precise = new SatelliteState();
        int compared = 0;
        for (Ephemeris ephemeris : navigation.ephemerides()) {
            Satellite satellite = ephemeris.satellite();
            long time = ephemeris.referenceTime() + 400 * GpsTime.SECOND;
            boolean wanted =
                    satellite.constellation() == system && satellite.number() >= first && satellite.number() <= last;
            if (wanted && ephemeris.isHealthy() && navigation.precise().evaluate(satellite, time, precise)) {
                ephemeris.evaluate(time, broadcast);
                assertThat(broadcast.position.distance(precise.position))
                        .as(satellite.toString())
                        .isLessThan(metres);
                assertThat(broadcast.velocity.distance(precise.velocity))
                        .as(satellite.toString())
                        .isLessThan(0.01);
                assertThat(broadcast.clockBias)
                        .as(satellite.toString())
                        .isCloseTo(precise.clockBias, within(system == Constellation.GPS ? 1e-8 : 2e-7));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(5);
    }

    /** Times come in pairs, so that the second finds the first's steps kept, from its own ephemeris or another's. */
    @Test
    void shouldIntegrateGlonassToTheSameBitsWhateverTheStateHeldBefore() {
        List<Ephemeris> ephemerides =
                Baseline.simulated(scenario -> scenario.epochs = 1).navigation().ephemerides().stream()
                        .filter(ephemeris -> ephemeris.satellite().constellation() == Constellation.GLONASS)
                        .toList();
        Random random = new Random(1);
        SatelliteState reused = new SatelliteState();
        for (int pair = 0; pair < 200; pair++) {
            long offset = GpsTime.nanos(random.nextDouble(-900, 900));
            for (int second = 0; second < 2; second++) {
                Ephemeris ephemeris = ephemerides.get(random.nextInt(2));
                long time = ephemeris.referenceTime() + offset + second * 10 * GpsTime.SECOND;
                SatelliteState fresh = new SatelliteState();
                ephemeris.evaluate(time, fresh);
                ephemeris.evaluate(time, reused);
                assertThat(reused.position.distance(fresh.position)).isZero();
                assertThat(reused.velocity.distance(fresh.velocity)).isZero();
            }
        }
    }

    @Test
    void shouldPreferAClockFileInEitherOrder() throws IOException {
        String orbits = "baselines/biscay-22km/IGS0OPSFIN_20261200945_02H30M_15M_ORB.SP3";
        String clocks = "baselines/biscay-22km/IGS0OPSFIN_2026120095930_02H01M_30S_CLK.CLK";
        for (Navigation navigation : List.of(load(orbits, clocks), load(clocks, orbits))) {
            SatelliteState state = new SatelliteState();
            assertThat(navigation.precise().evaluate(Satellite.parse("G01"), GpsTime.of(2026, 4, 30, 9, 59, 30), state))
                    .isTrue();
            double relativity = -2 * state.position.dot(state.velocity) / Math.pow(299_792_458.0, 2);
            assertThat(state.clockBias - relativity).isCloseTo(2.861412437573e-04, within(1e-16));
        }
    }

    @Test
    void shouldLeaveOutAnUnhealthySatellite() {
        Baseline data = Baseline.simulated(scenario -> scenario.epochs = 1);
        int before = data.solve("").solutions().getFirst().satellites();
        KeplerEphemeris good = (KeplerEphemeris) data.navigation()
                .select(
                        data.strongest(Constellation.GPS, 1).getFirst(),
                        data.rover().getFirst().time());
        data.navigation()
                .add(new KeplerEphemeris(
                        good.satellite(),
                        good.referenceTime(),
                        0,
                        63,
                        good.clock(),
                        good.elements(),
                        good.perturbations(),
                        0,
                        0));
        assertThat(data.solve("").solutions().getFirst().satellites()).isEqualTo(before - 1);
    }

    /** The values are those printed in the file. */
    @Test
    void shouldKeepEachSystemsAntennaValuesAndFallBackToNoRadome() throws IOException {
        Path file = Needs.data("baselines/biscay-22km/igs20_pasa_scoa_gps.atx");
        Antenna antenna = GnssFiles.readAntenna(file, "leiar20 leim", Assertions::fail);
        PhasePattern gps = antenna.pattern(Constellation.GPS, Band.L1);
        assertThat(gps.offsetRange(new Vector3(0, 0, 1))).isCloseTo(-0.12488, within(1e-12));
        assertThat(gps.offsetRange(new Vector3(0, 1, 0))).isCloseTo(-0.00050, within(1e-12));
        assertThat(gps.variation(Math.toRadians(7.5), Math.toRadians(60))).isCloseTo(-0.002195, within(1e-9));
        assertThat(antenna.pattern(Constellation.GLONASS, Band.G1)).isNotSameAs(gps);

        List<String> warnings = new ArrayList<>();
        assertThat(GnssFiles.readAntenna(file, "TRM55971.00     TZGD", warnings::add))
                .hasToString("TRM55971.00 NONE");
        assertThat(warnings).singleElement().asString().contains("radome");
    }
}
