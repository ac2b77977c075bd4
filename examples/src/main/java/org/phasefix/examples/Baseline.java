package org.phasefix.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.GnssFiles;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.Site;
import org.phasefix.rtk.Solution;

/** Positions the rover of {@code phasefix demo}. The arguments are the rover's, the base's and the navigation file. */
public final class Baseline {
    private Baseline() {}

    public static void main(String[] files) throws IOException {
        Consumer<String> warnings = System.err::println;
        Navigation navigation = new Navigation();
        GnssFiles.readNavigation(Path.of(files[2]), navigation, warnings);
        RtkOptions options = RtkOptions.defaults()
                .with(Option.ELEVATION_MASK, 12.0) // degrees
                .withBase(Site.UNKNOWN.withPosition(-3825339.9578, 3567187.2203, 3637912.7955)); // ECEF, metres
        RtkEngine engine = new RtkEngine(options, navigation);
        engine.warmUp();

        ObservationEpoch roverEpoch = new ObservationEpoch();
        ObservationEpoch baseEpoch = new ObservationEpoch();
        try (var rover = GnssFiles.openObservations(Path.of(files[0]), navigation, warnings);
                var base = GnssFiles.openObservations(Path.of(files[1]), navigation, warnings)) {
            boolean baseWaits = base.read(baseEpoch);
            while (rover.read(roverEpoch)) {
                while (baseWaits && baseEpoch.time() <= roverEpoch.time()) {
                    engine.addBase(baseEpoch); // may be late, slower or missing
                    baseWaits = base.read(baseEpoch);
                }
                Solution solution = engine.process(roverEpoch); // valid until the next call
                System.out.println(solution.quality() + " " + solution.position());
            }
        }
    }
}
