package org.phasefix.job.run;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.text.Warnings;

/** Passes a rover's epochs on, and at the end of the run names the systems that it observed and that had no orbits. */
final class OrbitCheck extends ForwardingEpochs {
    private final Navigation navigation;
    private final Set<Constellation> wanted;
    private final Warnings warnings;
    private final Set<Constellation> observed = EnumSet.noneOf(Constellation.class);

    OrbitCheck(EpochSource source, Navigation navigation, Set<Constellation> wanted, Warnings warnings) {
        super(source);
        this.navigation = navigation;
        this.wanted = wanted;
        this.warnings = warnings;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        boolean more = source.read(epoch);
        for (int row = 0; more && row < epoch.size(); row++) {
            observed.add(epoch.satellite(row).constellation());
        }
        return more;
    }

    @Override
    public void close() throws IOException {
        observed.retainAll(wanted);
        navigation
                .ephemerides()
                .forEach(ephemeris -> observed.remove(ephemeris.satellite().constellation()));
        if (!observed.isEmpty()) {
            warnings.warn("no input has orbits for "
                    + observed.stream().map(Constellation::toString).collect(Collectors.joining(", "))
                    + ", so those observations are not used");
        }
        super.close();
    }
}
