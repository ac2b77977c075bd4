package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.SimulatedReceiver;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

/** An ordinary file gives the positions of its clean twin, and damage costs only the record that has it. */
class RinexVariantsTest {
    private static final String ROVER = Sample.text(Sample.FILES.rover());
    private static final String HEADER = ROVER.substring(0, ROVER.indexOf('>'));
    private static final List<String> EPOCHS =
            List.of(ROVER.substring(HEADER.length()).split("(?=>)"));
    private static final String CLEAN = Sample.solutions(Sample.FILES.names());
    private static final String END = Sample.header("", "END OF HEADER");

    static Stream<Named<String>> rovers() {
        String comment = Sample.header("moved", "COMMENT");
        return Stream.of(
                Named.of("CRLF", ROVER.replace("\n", "\r\n")),
                Named.of("byte-order mark", "\u00EF\u00BB\u00BF" + ROVER),
                Named.of(
                        "UTF-16",
                        new String(
                                ("\uFEFF" + ROVER).getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1)),
                Named.of("Latin-1", ROVER.replace("ROVER", "K\u00D6LN1")),
                Named.of("UTF-8", ROVER.replace("ROVER", "K\u00C3\u0096LN1")),
                Named.of("trimmed", ROVER.replaceAll(" +\n", "\n").strip()),
                Named.of("empty lines", ROVER.replace("\n>", "\n\n>") + "\n\n"),
                Named.of(
                        "bare header",
                        ROVER.replaceAll(".*(MARKER|OBSERVER|REC #|ANT #|ANTENNA|APPROX|FIRST OBS|SLOT).*\n", "")),
                Named.of("miscounted types", ROVER.replace("G   12", "G   11")),
                Named.of("dated event", between("> 2025 03 12 03 00 19.5000000  5  1\n" + comment)),
                Named.of("undated event", between(">                              4  1\n" + comment)),
                Named.of("concatenated", between(HEADER)),
                Named.of("repeated epoch", between(EPOCHS.get(19))),
                Named.of("unsorted satellites", ROVER.replaceAll("(G03.*\n)(G07.*\n)", "$2$1")),
                Named.of("phase shift", ROVER.replace(END, Sample.header("G L2W  0.00000", "SYS / PHASE SHIFT") + END)),
                Named.of(
                        "unused type",
                        ROVER.replace(
                                "R    8 C1C L1C D1C S1C C2C L2C D2C S2C    ",
                                "R    9 C1C L1C D1C S1C C2C L2C D2C S2C X1 ")),
                Named.of("BeiDou time", retimed("BDT", 14)),
                Named.of("GLONASS time", retimed("GLO", 18)),
                Named.of("UTC", retimed("UTC", 18)));
    }

    @Test
    void shouldReadTheLetteredCodesOfRinex212() throws IOException {
        String file = Sample.header("     2.12           OBSERVATION DATA    M: Mixed", "RINEX VERSION / TYPE")
                + Sample.header("     4    CA    P1    CC    CD", "# / TYPES OF OBSERV") + END
                + " 25 03 12 03 00 00.0000000  0  2G03R05\n"
                + "  21000001.000    21000002.000    21000003.000\n"
                + "  22000001.000    22000002.000                    22000004.000\n";
        ObservationEpoch epoch =
                Readings.of(Sample.save("new.obs", file)).epochs().getFirst();
        assertThat(IntStream.range(0, epoch.size())
                        .mapToObj(i -> "" + epoch.satellite(i) + epoch.signal(i).attribute()
                                + (int) epoch.pseudorange(i) % 10))
                .containsExactlyInAnyOrder("G03C1", "G03W2", "G03X3", "R05C1", "R05P2", "R05C4");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 32})
    void shouldFindBeiDouInEitherBandOfRinex2(int blanks) throws IOException {
        String file = Sample.header("     2.12           OBSERVATION DATA    M: Mixed", "RINEX VERSION / TYPE")
                + Sample.header("     4    C2    L2    C1    L1", "# / TYPES OF OBSERV") + END
                + " 25 03 12 03 00 00.0000000  0  1C06\n" + " ".repeat(blanks) + "  36000001.000   190000002.000\n";
        ObservationEpoch epoch =
                Readings.of(Sample.save("new.obs", file)).epochs().getFirst();

        assertThat(new double[] {epoch.size(), epoch.pseudorange(0), epoch.phase(0)})
                .containsExactly(1, 36_000_001, 190_000_002);
    }

    @Test
    void shouldThinTheEpochsOfAReceiverWhoseClockIsFast() {
        Path fast = Sample.save("fast.obs", ROVER.replaceAll("(?m)^(>.{17}..\\.)000", "$1057"));
        assertThat(Run.phasefix("solve", "-p", 0, "-ti", 10, fast, Sample.FILES.navigation())
                        .err())
                .contains("4 epochs");
    }

    @Test
    void shouldAddADeclaredGlonassBiasToThePhasesOfThatSignal() throws IOException {
        String biases = Sample.header(" C1C  -71.940 C1P    0.000 C2C          C2P    0.000", "GLONASS COD/PHS/BIS");
        Readings clean = Readings.of(Sample.FILES.rover());
        Map<String, double[]> before = clean.values();
        Map<String, double[]> after = Readings.of(Sample.save(
                        "biased.obs", ROVER.replaceAll(".*COD/PHS.*\n", "").replace(END, biases + END)))
                .values();
        ObservationEpoch first = clean.epochs().getFirst();
        int biased = 0;
        for (int i = 0; i < first.size(); i++) {
            String key = first.time() + " " + first.satellite(i) + " " + first.signal(i);
            boolean declared = first.signal(i).equals(Signal.ofCode(Constellation.GLONASS, "1C"))
                    && first.satellite(i).constellation() == Constellation.GLONASS;
            double hertz = clean.navigation()
                    .frequency(first.satellite(i), first.signal(i).band());
            assertThat(after.get(key)[1] - before.get(key)[1])
                    .isCloseTo(declared ? -71.94 * hertz / 299_792_458 : 0, within(1e-6));
            assertThat(after.get(key)[4]).as("flags").isEqualTo(before.get(key)[4]);
            biased += declared ? 1 : 0;
        }
        assertThat(biased).isGreaterThan(3);
    }

    @ParameterizedTest
    @MethodSource("rovers")
    void shouldReadARoverAsItsCleanTwin(String text) {
        assertThat(Sample.solutions(Sample.save("My Rover.OBS", text), Sample.FILES.base(), Sample.FILES.navigation()))
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"D", "d", "E", "e"})
    void shouldReadAnyExponent(String letter) {
        String text = Sample.text(Sample.FILES.navigation()).replaceAll("(?<=\\d)[DE](?=[-+]\\d\\d)", letter);
        assertThat(text).contains(letter + "+00");
        assertThat(Sample.solutions(Sample.save("n", text), Sample.FILES.rover(), Sample.FILES.base()))
                .isEqualTo(CLEAN);
    }

    @Test
    void shouldDivideByAScaleFactor() throws IOException {
        String scaled = ROVER.replace(END, Sample.header("G   10   1 S1C", "SYS / SCALE FACTOR") + END);
        assertThat(Readings.of(Sample.save("r", scaled)).epochs().getFirst().snr(0))
                .isCloseTo(Readings.of(Sample.FILES.rover()).epochs().getFirst().snr(0) / 10, within(1e-9));
    }

    @Test
    void shouldJoinTheFilesOfAWildcard() throws IOException {
        Path second = Sample.save("part a.obs", HEADER + String.join("", EPOCHS.subList(20, 40)));
        Files.write(
                second.resolveSibling("part b.obs"),
                Sample.gzip((HEADER + String.join("", EPOCHS.subList(0, 20))).getBytes(StandardCharsets.US_ASCII)));
        assertThat(Sample.solutions(second.resolveSibling("part*"), Sample.FILES.base(), Sample.FILES.navigation()))
                .isEqualTo(CLEAN);
    }

    static Stream<Named<String>> damaged() {
        String epoch = EPOCHS.get(20);
        return Stream.of(
                Named.of("cut off", ROVER.substring(0, ROVER.length() - 1000)),
                Named.of("bad date", ROVER.replace(epoch, epoch.replace("2025 03", "2025 1x"))),
                Named.of("lost lines", ROVER.replace(epoch, epoch.replaceAll("E\\d\\d .*\n", ""))),
                Named.of("bad number", ROVER.replace(epoch, epoch.replaceFirst("G03  \\d", "G03  ?"))),
                Named.of("junk", between("\0\0\0 junk\nmore junk\n")));
    }

    @ParameterizedTest
    @MethodSource("damaged")
    void shouldLoseOnlyADamagedRecord(String text) {
        Run run = Run.phasefix("solve", Sample.save("r.obs", text), Sample.FILES.base(), Sample.FILES.navigation());
        assertThat(Position.parse(run.output())).hasSizeBetween(39, 40).allMatch(position -> position.quality() == 1);
        assertThat(run.err().lines().filter(line -> line.contains("warning")))
                .singleElement()
                .asString()
                .containsPattern("r.obs:\\d+");
        assertThat(run.err()).contains("1 damaged record");
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3, 4, 5})
    void shouldReadBackWhatWasWritten(long seed) throws IOException {
        Scenario scenario = Sample.scenario(made -> {
            made.seed = seed;
            made.systems = EnumSet.allOf(Constellation.class);
            made.start += seed * 97 * GpsTime.DAY;
            made.interval = 0.2;
        });
        SimulatedReceiver receiver = new Simulator(scenario).rover();
        List<ObservationEpoch> epochs = new ArrayList<>();
        for (int i = 0; i < scenario.epochs; i++) {
            epochs.add(new ObservationEpoch());
            receiver.observe(i, epochs.getLast());
        }
        Map<String, double[]> written = new Readings(epochs, List.of(), null).values();
        Map<String, double[]> read = Readings.of(Sample.write(scenario).rover()).values();
        assertThat(read.keySet()).isEqualTo(written.keySet());
        read.forEach((key, values) -> assertThat(values).as(key).containsExactly(written.get(key), within(5.01e-4)));
    }

    private static String between(String insert) {
        return ROVER.replace(EPOCHS.get(20), insert + EPOCHS.get(20));
    }

    private static String retimed(String system, int secondsBehind) {
        StringBuilder text = new StringBuilder(HEADER.replace("GPS         TIME", system + "         TIME"));
        for (int i = 0; i < EPOCHS.size(); i++) {
            int second = 3 * 3600 + i - secondsBehind;
            text.append(String.format("> 2025 03 12 %02d %02d %2d", second / 3600, second / 60 % 60, second % 60))
                    .append(EPOCHS.get(i).substring(21));
        }
        return text.toString();
    }
}
