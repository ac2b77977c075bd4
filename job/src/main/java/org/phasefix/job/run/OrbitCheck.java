package org.phasefix.job.run;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.input.Span;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkOptions;

/**
 * Passes a rover's epochs on, and at the end of the run says which of its satellites had no orbits, or doubtful ones.
 */
final class OrbitCheck extends ForwardingEpochs {
    private static final List<String> NAMES = List.of("GPS", "GLONASS", "Galileo", "QZSS", "BeiDou", "NavIC", "SBAS");

    /** The orbits are looked up this seldom. */
    private static final long PERIOD = 60 * GpsTime.SECOND;

    private final Navigation navigation;
    private final Set<Constellation> wanted;
    private final boolean precise;
    private final Warnings warnings;
    private final SatelliteState state = new SatelliteState();
    private final Set<Constellation> observed = EnumSet.noneOf(Constellation.class);
    private final Set<Constellation> located = EnumSet.noneOf(Constellation.class);
    private final Set<String> disputed = new TreeSet<>();
    private final Span untabulated = new Span();
    private final ObservationEpoch last = new ObservationEpoch();
    private long checkedAt;

    OrbitCheck(EpochSource source, Navigation navigation, RtkOptions options, Warnings warnings) {
        super(source);
        this.navigation = navigation;
        wanted = options.get(Option.SYSTEMS);
        precise = options.get(Option.PRECISE_ORBITS);
        this.warnings = warnings;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean more = source.read(epoch);
        if (more) {
            last.copyFrom(epoch);
            if (epoch.time() - checkedAt >= PERIOD) {
                check();
            }
        }
        return more;
    }

    @Override
    public void close() throws IOException {
        check();
        observed.removeAll(located);
        if (!observed.isEmpty() && !located.isEmpty()) {
            warnings.warn("no input has orbits for "
                    + observed.stream()
                            .map(system -> NAMES.get(system.ordinal()))
                            .collect(Collectors.joining(", "))
                    + ", so those observations are not used");
        }
        if (!disputed.isEmpty()) {
            warnings.warn("ephemerides for one time contradict each other for " + String.join(", ", disputed)
                    + "; only one that continues another is used");
        }
        if (!untabulated.isEmpty() && !located.isEmpty()) {
            warnings.warn("the precise orbits and clocks do not cover " + untabulated
                    + ", where only broadcast ones can serve");
        }
        super.close();
    }

    private void check() {
        checkedAt = last.time();
        boolean anyTabulated = false;
        for (int row = 0; row < last.size(); row++) {
            Satellite satellite = last.satellite(row);
            if (wanted.contains(satellite.constellation())) {
                observed.add(satellite.constellation());
                boolean tabulated = precise && navigation.precise().evaluate(satellite, checkedAt, state);
                anyTabulated |= tabulated;
                if (tabulated || navigation.select(satellite, checkedAt) != null) {
                    located.add(satellite.constellation());
                }
                if (!tabulated && navigation.isDisputed(satellite)) {
                    disputed.add(satellite.toString());
                }
            }
        }
        if (precise && !anyTabulated && last.size() > 0) {
            untabulated.include(checkedAt);
        }
    }
}
