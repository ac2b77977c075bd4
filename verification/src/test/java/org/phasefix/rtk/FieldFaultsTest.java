package org.phasefix.rtk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.verification.support.Baseline;
import org.phasefix.verification.support.Baseline.Row;

/** Each fault, on simulated and on recorded data, costs at most a few epochs and gives no wrong fix. */
class FieldFaultsTest {
    private static final double LIGHT_MILLISECOND = 299_792.458;
    private static final int ONSET = 60;
    private static final int FEW = 3;
    private static final List<String> SETUPS = List.of("", "pos1-navsys=9 pos1-frequency=l1+l2 pos2-armode=continuous");

    private static Map<String, UnaryOperator<Baseline>> faults() {
        Map<String, UnaryOperator<Baseline>> faults = new LinkedHashMap<>();
        faults.put("none", data -> data);
        faults.put("unflagged slips at the rover", data -> data.withRover(slips(data, 1, 0)));
        faults.put("9/7 cycles at the rover", data -> data.withRover(slips(data, 9, 7)));
        faults.put("9/7 cycles at the base", data -> data.withBase(slips(data, 9, 7)));
        faults.put(
                "slips on every satellite",
                data -> data.withRover(row -> row.phase += row.epoch >= ONSET ? row.satellite.number() % 7 : 0));
        faults.put(
                "a clock jump in code",
                data -> data.withRover(row -> row.code += row.epoch >= ONSET ? LIGHT_MILLISECOND : 0));
        faults.put(
                "a clock jump in the base's code",
                data -> data.withBase(row -> row.code -= row.epoch >= ONSET ? LIGHT_MILLISECOND : 0));
        faults.put(
                "a clock jump in code and phase",
                data -> data.withRover(row -> shiftClock(data, row, row.epoch >= ONSET ? 1 : 0)));
        faults.put("code biases", data -> {
            List<Satellite> biased = data.strongest(Constellation.GPS, 3);
            return data.withRover(row -> row.code += row.isOf(biased) ? 10 + 5 * biased.indexOf(row.satellite) : 0);
        });
        faults.put("a quarter cycle on some L2", data -> {
            List<Satellite> shifted = data.strongest(Constellation.GPS, 3);
            return data.withRover(row -> row.phase += row.isOf(shifted) && row.signal.band() == Band.L2 ? 0.25 : 0);
        });
        faults.put("a flagged half cycle", data -> {
            List<Satellite> shifted = data.strongest(Constellation.GPS, 2);
            return data.withRover(row -> {
                if (row.isOf(shifted) && row.epoch >= ONSET && row.epoch < ONSET + 20) {
                    row.phase += 0.5;
                    row.flags |= ObservationEpoch.HALF_CYCLE;
                }
            });
        });
        faults.put("a rising satellite with biased phase", data -> {
            List<Satellite> rising = data.strongest(Constellation.GALILEO, 1);
            return data.withRover(row -> {
                row.kept = !row.isOf(rising) || row.epoch >= ONSET;
                row.phase += row.isOf(rising) ? 0.4 : 0;
            });
        });
        faults.put(
                "phase 1e9 cycles from range",
                data -> data.withRover(row -> row.phase += 1e9 * (row.satellite.number() % 3 - 1)));
        faults.put("time tags 7 ms late", FieldFaultsTest::lateTags);
        faults.put(
                "one system at half rate",
                data -> data.withBase(row ->
                        row.kept = row.satellite.constellation() != Constellation.GALILEO || row.epoch % 2 == 0));
        faults.put("a base every 30 s", data -> data.withBase(row -> row.kept = row.epoch % 30 == 0));
        faults.put(
                "a base outage of 25 s",
                data -> data.withBase(row -> row.kept = row.epoch < ONSET || row.epoch >= ONSET + 25));
        return faults;
    }

    @TestFactory
    Stream<DynamicTest> shouldRideOutFaultsInSimulatedData() {
        return tests(Baseline.simulated(scenario -> {}));
    }

    @TestFactory
    Stream<DynamicTest> shouldRideOutFaultsInRecordedData() throws IOException {
        return tests(Baseline.nagoya());
    }

    private static Stream<DynamicTest> tests(Baseline clean) {
        return SETUPS.stream()
                .flatMap(setup -> Stream.concat(
                        faults().entrySet().stream()
                                .map(fault -> DynamicTest.dynamicTest(
                                        fault.getKey(),
                                        () -> check(
                                                fault.getKey() + " " + setup,
                                                fault.getValue().apply(clean).solve(setup),
                                                FEW))),
                        Stream.of(DynamicTest.dynamicTest(
                                "a rover outage of 25 s",
                                () -> check(
                                        "outage " + setup,
                                        clean.withRover(row -> row.kept = row.epoch < ONSET || row.epoch >= ONSET + 25)
                                                .solve(setup),
                                        25 + FEW)))));
    }

    private static void check(String name, Baseline.Outcome outcome, int lost) {
        assertThat(outcome.wrongFixes()).as("wrong fixes: " + name).isZero();
        assertThat(outcome.solutions().size() - outcome.fixes())
                .as("epochs lost: " + name)
                .isLessThanOrEqualTo(lost);
    }

    private static Consumer<Row> slips(Baseline data, int first, int second) {
        List<Satellite> slipping = data.strongest(Constellation.GPS, 4);
        return row -> {
            if (row.epoch >= ONSET && row.isOf(slipping)) {
                row.phase += row.signal.band() == Band.L1 ? first : row.signal.band() == Band.L2 ? second : 0;
            }
        };
    }

    private static void shiftClock(Baseline data, Row row, int milliseconds) {
        row.code += milliseconds * LIGHT_MILLISECOND;
        row.phase += milliseconds * 1e-3 * data.navigation().frequency(row.satellite, row.signal.band());
    }

    /** A clock that is 7 ms fast shows in the tags and in every range. */
    private static Baseline lateTags(Baseline data) {
        Baseline shifted = data.withRover(row -> shiftClock(data, row, 7));
        for (ObservationEpoch epoch : shifted.rover()) {
            ObservationEpoch rows = epoch.copy();
            epoch.reset(rows.time() + 7_000_000);
            IntStream.range(0, rows.size()).forEach(row -> epoch.addRow(rows, row, 0));
        }
        return shifted;
    }
}
