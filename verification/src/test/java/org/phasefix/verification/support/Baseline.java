package org.phasefix.verification.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.SimulatedReceiver;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.io.GnssFiles;
import org.phasefix.io.option.Settings;
import org.phasefix.kernel.Backend;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Solution;
import org.phasefix.rtk.StatusListener;

/** The epochs of a rover and a base in memory, with the truth. */
public record Baseline(
        List<ObservationEpoch> rover,
        List<ObservationEpoch> base,
        Navigation navigation,
        Vector3 basePosition,
        List<Vector3> truth) {

    /** A fix further than this from the truth, in metres, is wrong. */
    public static final double TOLERANCE = 0.1;

    /** One row of an epoch, to be changed. */
    public static final class Row {
        public int epoch;
        public Satellite satellite;
        public Signal signal;
        public double code;
        public double phase;
        public double doppler;
        public double snr;
        public int flags;
        public boolean kept = true;

        public boolean isOf(Collection<Satellite> satellites) {
            return satellites.contains(satellite);
        }
    }

    /** The solutions of a run, and their errors in metres. */
    public record Outcome(List<Solution> solutions, double[] errors) {
        public long fixes() {
            return solutions.stream()
                    .filter(solution -> solution.quality() == Quality.FIXED)
                    .count();
        }

        public long wrongFixes() {
            return IntStream.range(0, errors.length)
                    .filter(i -> solutions.get(i).quality() == Quality.FIXED && errors[i] > TOLERANCE)
                    .count();
        }

        /** Returns a solution's 3D standard deviation, in metres. */
        public double sigma(int epoch) {
            Solution solution = solutions.get(epoch);
            return Math.sqrt(solution.covariance(0, 0) + solution.covariance(1, 1) + solution.covariance(2, 2));
        }

        public double medianError() {
            return DoubleStream.of(errors).sorted().toArray()[errors.length / 2];
        }

        /** Checks that no fix is wrong and that at most this many epochs are not fixed. */
        public void assertFixedBut(int lost) {
            assertThat(wrongFixes()).as("wrong fixes").isZero();
            assertThat(solutions.size() - fixes()).as("epochs not fixed").isLessThanOrEqualTo(lost);
        }
    }

    public static Baseline simulated(Consumer<Scenario> changes) {
        Scenario scenario = new Scenario();
        scenario.epochs = 120;
        changes.accept(scenario);
        Simulator simulator = new Simulator(scenario);
        return new Baseline(
                observe(simulator.rover(), scenario),
                observe(simulator.base(), scenario),
                simulator.navigation(),
                simulator.base().truth(0, new Vector3()),
                IntStream.range(0, scenario.epochs)
                        .mapToObj(i -> simulator.rover().truth(i, new Vector3()))
                        .toList());
    }

    /** The first two minutes of the Nagoya recording, with the positions that were published with it. */
    public static Baseline nagoya() throws IOException {
        Path folder = Needs.data("baselines/nagoya-1m");
        Navigation navigation = new Navigation();
        GnssFiles.readNavigation(folder.resolve("base.nav"), navigation, Assertions::fail);
        return new Baseline(
                read(folder.resolve("rover.obs"), navigation, Assertions::fail).subList(0, 120),
                read(folder.resolve("base.obs"), navigation, Assertions::fail).subList(0, 120),
                navigation,
                new Vector3(-3817681.1213, 3562839.4311, 3650159.1593),
                Collections.nCopies(120, new Vector3(-3817681.3807, 3562839.9785, 3650158.376)));
    }

    public static List<ObservationEpoch> read(Path file, Navigation navigation, Consumer<String> warnings)
            throws IOException {
        List<ObservationEpoch> epochs = new ArrayList<>();
        try (GnssFiles.Observations observations = GnssFiles.openObservations(file, navigation, warnings)) {
            ObservationEpoch epoch = new ObservationEpoch();
            while (observations.read(epoch)) {
                epochs.add(epoch.copy());
            }
        }
        return epochs;
    }

    /** Takes options as the words KEY=VALUE. */
    public static RtkOptions options(String assignments) {
        Settings settings = new Settings();
        Stream.of(assignments.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.split("=", 2))
                .forEach(pair -> settings.set(pair[0], pair[1], Assertions::fail));
        return settings.engine().withBackend(Backend.scalar());
    }

    public Baseline withRover(Consumer<Row> change) {
        return new Baseline(changed(rover, change), base, navigation, basePosition, truth);
    }

    public Baseline withBase(Consumer<Row> change) {
        return new Baseline(rover, changed(base, change), navigation, basePosition, truth);
    }

    /** Returns the system's satellites that are strongest at the base's first epoch. */
    public List<Satellite> strongest(Constellation system, int count) {
        ObservationEpoch first = base.getFirst();
        return IntStream.range(0, first.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -first.snr(row)))
                .map(first::satellite)
                .filter(satellite -> satellite.constellation() == system)
                .distinct()
                .limit(count)
                .toList();
    }

    public Outcome solve(String assignments) {
        return solve(options(assignments), new StatusListener() {});
    }

    public Outcome solve(RtkOptions options, StatusListener listener) {
        return solve(new RtkEngine(options, navigation), listener);
    }

    /** The base is fed until it has reached the rover, as {@code solve} does. */
    public Outcome solve(RtkEngine engine, StatusListener listener) {
        engine.setBasePosition(basePosition);
        List<Solution> solutions = new ArrayList<>();
        Iterator<ObservationEpoch> waiting =
                base.stream().filter(epoch -> epoch.size() > 0).iterator();
        long reached = 0;
        for (ObservationEpoch epoch : rover) {
            while (waiting.hasNext() && reached < epoch.time() - 20_000_000) {
                ObservationEpoch next = waiting.next();
                engine.addBase(next);
                reached = next.time();
            }
            solutions.add(engine.process(epoch).copy());
            engine.report(listener);
        }
        return new Outcome(
                solutions,
                IntStream.range(0, truth.size())
                        .mapToDouble(i -> solutions.get(i).position().distance(truth.get(i)))
                        .toArray());
    }

    private static List<ObservationEpoch> observe(SimulatedReceiver receiver, Scenario scenario) {
        ObservationEpoch epoch = new ObservationEpoch();
        return IntStream.range(0, scenario.epochs)
                .mapToObj(i -> {
                    receiver.observe(i, epoch);
                    return epoch.copy();
                })
                .toList();
    }

    private static List<ObservationEpoch> changed(List<ObservationEpoch> epochs, Consumer<Row> change) {
        List<ObservationEpoch> result = new ArrayList<>();
        for (ObservationEpoch source : epochs) {
            ObservationEpoch target = new ObservationEpoch(source.size());
            target.reset(source.time());
            for (int i = 0; i < source.size(); i++) {
                Row row = new Row();
                row.epoch = result.size();
                row.satellite = source.satellite(i);
                row.signal = source.signal(i);
                row.code = source.pseudorange(i);
                row.phase = source.phase(i);
                row.doppler = source.doppler(i);
                row.snr = source.snr(i);
                row.flags = source.flags(i);
                change.accept(row);
                if (row.kept) {
                    target.add(row.satellite, row.signal, row.code, row.phase, row.doppler, row.snr, row.flags);
                }
            }
            result.add(target);
        }
        return result;
    }
}
