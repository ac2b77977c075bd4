package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** Files that other programs wrote, and what is said of them. */
class ForeignFilesTest {
    private static final Vector3 BASE = new Simulator(Sample.SCENARIO).base().truth(0, new Vector3());

    @Test
    void shouldLoadOldOptionsWithOneWarningForThoseWithoutEffect() {
        Path file = Sample.save("old.conf", """
                pos1-posopt1=on
                pos2-rcvstds=on
                pos2-armaxiter=1
                inpstr1-type=serial
                file-tempdir=
                stats-errratio='100'
                pos1-frequency="l1+2"
                pos1-tidecorr=otl
                """);
        Run run = Run.phasefix("solve", "-k", file, "--print-options");
        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .contains(
                        "4 keys have no effect: pos1-posopt1, pos2-rcvstds, pos2-armaxiter, inpstr1-type",
                        "noise estimates");
        assertThat(run.output()).containsPattern("stats-eratio2 *=100").containsPattern("pos1-frequency *=l1\\+l2\n");
    }

    @ParameterizedTest
    @CsvSource({
        "pos1-frequency=l1+l5, l1+l2+l5",
        "pos1-ionoopt=qzs-lex, brdc",
        "pos1-tropopt=ztd, saas",
        "pos2-armode=ppp-ar, continuous",
        "pos1-posmode=4, runs static-start",
        "pos1-posmode=5, runs movingbase"
    })
    void shouldSayWhatRunsForAValueOfAnotherAge(String setting, String instead) {
        Run run = Run.phasefix("solve", "--set", setting, "--print-options");
        assertThat(run.exitCode()).isZero();
        assertThat(run.err().lines()).singleElement().asString().contains(instead);
    }

    /** The second solution holds at the data's time, and has moved for ten years. The third has not begun. */
    @Test
    void shouldPlaceTheBaseFromSinex() {
        StringBuilder sinex = new StringBuilder("""
                %=SNX 2.02 SIM 25:100:00000 SIM 10:001:00000 25:100:00000 P 00018 2 S
                +SOLUTION/EPOCHS
                *CODE PT SOLN T _DATA_START_ __DATA_END__ _MEAN_EPOCH_
                 BASE  A    1 P 10:001:00000 14:001:00000 12:001:00000
                 BASE  A    2 P 14:001:00000 25:090:00000 20:001:00000
                 BASE  A    3 P 25:090:00000 25:100:00000 25:095:00000
                -SOLUTION/EPOCHS
                +SOLUTION/ESTIMATE
                """);
        for (int i = 0; i < 18; i++) {
            double value = i % 6 < 3 ? BASE.get(i % 3) - 0.3 + (i / 6 - 1) : 0.03;
            sinex.append(String.format(
                    Locale.ROOT,
                    "%6d %s%c   BASE  A %4d 15:071:00000 m    2 %21.14E 1.00000E-03\n",
                    i + 1,
                    i % 6 < 3 ? "STA" : "VEL",
                    'X' + i % 3,
                    i / 6 + 1,
                    value));
        }
        Path file = Sample.save("net.snx", sinex + "-SOLUTION/ESTIMATE\n%ENDSNX\n");
        for (Run run : List.of(
                Sample.solve("-e", file),
                Sample.solve("-e", "--set", "ant2-postype=posfile", "--set", "file-staposfile=" + file))) {
            assertThat(run.err()).contains("base: position from the station file");
            assertThat(Position.parse(run.output())
                            .getLast()
                            .at()
                            .distance(Position.parse(Sample.solve("-e").output())
                                    .getLast()
                                    .at()))
                    .isLessThan(0.001);
        }
        assertThat(Run.phasefix("inspect", "--json", file).output()).contains("\"kind\":\"sinex\"", "\"records\":3");
    }

    @Test
    void shouldRecogniseAnErpFileByIgssHeading() {
        Path file = Sample.save(
                "igs.erp", "version 2\nEOP\n  MJD         X        Y     UT1-UTC\n60746.50  60000  350000  450000\n");
        assertThat(Run.phasefix("inspect", "--json", file).output()).contains("\"kind\":\"erp\"", "\"records\":1");
    }

    @ParameterizedTest
    @CsvSource({
        "AA44121C2B00, NovAtel, convbin -r nov",
        "4A50303535524C4F47, Javad, convbin -r javad",
        "2442494E6000, Hemisphere, convbin -r hemis"
    })
    void shouldNameALogThatItDoesNotRead(String start, String maker, String advice) {
        Run.phasefix(
                        "solve",
                        Sample.save("rover.gps", java.util.HexFormat.of().parseHex(start + "0001")),
                        Sample.FILES.base())
                .assertRefused(3, maker, advice);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.1,2.2/1,#N/A/0,1 | row 2, column 2 holds '#N/A'",
                "1.1;2.2/1;0/#DIV-0!;1 | row 3, column 1 holds '#DIV",
                "1.1,2.2,3.3/1,,0/0,,0/0,,1 | row 2, column 2 is empty",
                "1.1,2.2/1,/0,1 | row 2, column 2 is empty",
                "1.1,2.2/1,x/0,1 | 'x' is not a number, in row 2, column 2"
            })
    void shouldNameTheCellThatSpoilsATable(String rows, String cause) {
        Run.phasefix(
                        "resolve",
                        Sample.save("table.csv", rows.replaceAll("/(?!A)", "\n").replace("V-0", "V/0")))
                .assertRefused(3, cause);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.17, 4})
    void shouldWeighWithoutStrengthsInOtherUnits(double factor) {
        String base = Pattern.compile("(?<= {8})\\d\\d\\.\\d{3}(?= |$)", Pattern.MULTILINE)
                .matcher(Sample.text(Sample.FILES.base()))
                .replaceAll(snr -> String.format(
                        Locale.ROOT, factor < 1 ? "%6.3f" : "%6.2f", factor * Double.parseDouble(snr.group())));
        Run run = Run.phasefix(
                "solve", "-sys", "G", Sample.FILES.rover(), Sample.save("base.obs", base), Sample.FILES.navigation());
        assertThat(run.err()).containsOnlyOnce("warning").contains("not in dB-Hz", "(40 in all)");
        assertThat(Position.parse(run.output())).allMatch(position -> position.quality() == 1);
    }

    @Test
    void shouldReadGalileosNavigationInVersion212() {
        String mixed = Sample.text(
                Sample.write(Sample.scenario(scenario -> scenario.systems = EnumSet.of(Constellation.GALILEO)))
                        .navigation());
        String old = mixed.replaceFirst(
                ".*\n", Sample.header("     2.12           N: GNSS NAV DATA    E: Galileo", "RINEX VERSION / TYPE"));
        assertThat(Sample.solutions(Sample.FILES.rover(), Sample.FILES.base(), Sample.save("old.lnav", old)))
                .isNotEmpty()
                .isEqualTo(Sample.solutions(Sample.FILES.rover(), Sample.FILES.base(), Sample.save("new.nav", mixed)));
    }
}
