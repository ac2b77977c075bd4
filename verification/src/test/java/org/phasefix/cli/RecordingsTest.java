package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Vector3;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;

/** Whole runs on recordings, against their published or surveyed positions. */
class RecordingsTest {
    private record Site(String folder, String files, String base, Vector3 truth) {}

    private static final Map<String, Site> SITES = Map.of(
            "fujisawa",
                    new Site(
                            "fujisawa-5km",
                            "SEPT078M1.21O 3034078M1.21O SEPT078M.21P",
                            "-3959400.631 3385704.533 3667523.111",
                            new Vector3(-3962108.673, 3381309.574, 3668678.638)),
            "geonet",
                    new Site(
                            "geonet-3km",
                            "07590920.05o 30400920.05o 07590920.05n",
                            "-3978242.4348 3382841.1715 3649902.7667",
                            new Vector3(-3976219.6646, 3382372.5412, 3652513.0551)),
            "wettzell",
                    new Site(
                            "wettzell-2m",
                            "WTZZ* WTZR* ESBC* *.atx",
                            "4075580.3111 931854.0543 4801568.2808",
                            new Vector3(4075579.1913, 931853.3696, 4801569.1897)),
            "biscay",
                    new Site(
                            "biscay-22km",
                            "PASA* SCOA* BRDC* *.atx IGS0*",
                            "4639940.4296 -136224.8116 4359552.5028",
                            new Vector3(4644908.987, -156644.9371, 4353623.1586)),
            "canopy",
                    new Site(
                            "rosalia-canopy",
                            "ROSA* ROSR* rref*",
                            "4127832.5384 1207193.1124 4695247.1914",
                            new Vector3(4127444.732, 1206913.732, 4695539.531)),
            "beidou",
                    new Site(
                            "beidou-rtcm",
                            "rover.rtcm3 base.rtcm3",
                            "-493098.7919 5551407.3184 3092558.9606",
                            new Vector3(-492862.2442, 5551476.0824, 3092896.7955)));

    private static List<Position> solve(String name, String flags) {
        Site site = SITES.get(name);
        Path folder = Needs.data("baselines/" + site.folder);
        String antennas = site.files.contains("atx") ? " --set ant1-anttype=* --set ant2-anttype=*" : "";
        return Position.parse(Run.phasefix(
                        "solve",
                        List.of(("-e -r " + site.base + antennas + " " + flags)
                                .strip()
                                .split(" +")),
                        Stream.of(site.files.split(" ")).map(folder::resolve).toList())
                .output());
    }

    @ParameterizedTest
    @CsvSource({
        "fujisawa, -p 2, 100, 0.01",
        "fujisawa, -i, 100, 0.01",
        "fujisawa, -p 4, 100, 0.01",
        "fujisawa, -p 1, 0, 0.8",
        "fujisawa, -p 0, 0, 3",
        "fujisawa, -b, 100, 0.01",
        "fujisawa, -c, 100, 0.01",
        "geonet, -p 2, 95, 0.02", // the ionosphere's states cost precision at 3 km with seven satellites
        "geonet, -i --set pos1-ionoopt=brdc, 95, 0.01",
        "geonet, -p 3, 99, 0.01",
        "wettzell, --set pos2-gloarmode=autocal, 95, 0.02",
        "wettzell, -p 3 --set pos1-tidecorr=1, 95, 0.01",
        "biscay, -p 3 --set pos1-ionoopt=est-stec --set pos1-tropopt=est-ztdgrad, 85, 0.05",
        "biscay, -p 3 --set pos1-ionoopt=dual-freq, 0, 0.1",
        "biscay, -c --set pos1-sateph=precise, 95, 0.05",
        "canopy, -c, 90, 0.05",
        "beidou, -p 2, 90, 0.05"
    })
    void shouldReachTheTruth(String name, String flags, int leastPercentFixed, double medianError) {
        List<Position> positions = solve(name, flags);
        Vector3 truth = SITES.get(name).truth;
        List<Position> fixes =
                positions.stream().filter(position -> position.quality() == 1).toList();

        assertThat(100 * fixes.size()).isGreaterThanOrEqualTo(leastPercentFixed * positions.size());
        assertThat(fixes).allMatch(fix -> fix.at().distance(truth) < 0.15);
        assertThat(positions.stream()
                        .mapToDouble(position -> position.at().distance(truth))
                        .sorted()
                        .toArray()[positions.size() / 2])
                .isLessThan(medianError);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pos1-sateph=precise", "pos1-posopt2=off"})
    void shouldHonourPreciseOrbitsAndAntennaVariations(String option) {
        String flags = "-p 3 -sys G -ti 300";
        double moved = solve("biscay", flags + " --set " + option)
                .getLast()
                .at()
                .distance(solve("biscay", flags).getLast().at());
        assertThat(moved).isBetween(2e-4, 0.05);
    }

    /** The headers put the rover's antenna 0.284 m over its marker, and the base's 0.071 m. */
    @Test
    void shouldApplyEachAntennaHeightExactlyOnce() {
        Path folder = Needs.data("baselines/wettzell-2m");
        ToDoubleFunction<String> up = options -> Position.parse(Run.phasefix(
                                "solve",
                                "-a",
                                "-p",
                                3,
                                "-ti",
                                300,
                                Stream.of(options.split(" "))
                                        .flatMap(option -> Stream.of("--set", option))
                                        .toList(),
                                folder.resolve("WTZZ*"),
                                folder.resolve("WTZR*"),
                                folder.resolve("ESBC*"))
                        .output())
                .getLast()
                .at()
                .z;
        double antennas = up.applyAsDouble("ant2-postype=single");

        assertThat(antennas).isCloseTo(0.0814, within(0.01));
        assertThat(up.applyAsDouble("ant2-postype=rinexhead")).isCloseTo(antennas + 0.071, within(0.002));
        assertThat(up.applyAsDouble("ant2-postype=rinexhead ant2-anttype=*"))
                .isCloseTo(antennas + 0.071, within(0.002));
        assertThat(up.applyAsDouble("ant2-postype=rinexhead ant2-anttype=* ant2-antdelu=0.071"))
                .isCloseTo(antennas + 0.071, within(0.002));
        assertThat(up.applyAsDouble("ant1-anttype=* ant2-anttype=*"))
                .isCloseTo(antennas + 0.071 - 0.284, within(0.002));
    }

    @Test
    void shouldGiveTheBaselineOfAMovingBase() {
        Path folder = Needs.data("baselines/wettzell-2m");
        assertThat(Position.parse(Run.phasefix(
                                "solve",
                                "-a",
                                "-p",
                                5,
                                "-bl",
                                "1.593,0.01",
                                folder.resolve("WTZZ*"),
                                folder.resolve("WTZR*"),
                                folder.resolve("ESBC*"))
                        .output()))
                .hasSize(120)
                .allMatch(position ->
                        position.quality() == 1 && position.at().distance(new Vector3(-0.4179, 1.5352, 0.0814)) < 0.03);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f9p_ppk.conf", "demo5_m8t_5hz.conf"})
    void shouldRunRtklibsOptionFilesAsTheyAre(String file) {
        List<Position> positions =
                solve("fujisawa", "--set out-timeform=tow -k " + Needs.data("formats/rtklib/" + file));
        assertThat(positions).hasSize(60);
        assertThat(positions.stream().filter(position -> position.quality() == 1))
                .hasSizeGreaterThan(20)
                .allMatch(fix -> fix.at().distance(SITES.get("fujisawa").truth) < 0.1);
    }
}
