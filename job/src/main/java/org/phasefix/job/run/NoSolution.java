package org.phasefix.job.run;

import java.io.IOException;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Span;
import org.phasefix.job.input.Inputs;
import org.phasefix.job.input.Receiver;
import org.phasefix.rtk.Obstacle;

/** Says why a run gave nothing. */
final class NoSolution {
    private NoSolution() {}

    /** Takes the times of the base's epochs that the run has read. */
    static String cause(Tally tally, Span baseSpan, List<Receiver> receivers, Inputs inputs, boolean windowed)
            throws IOException {
        Span rover = tally.span;
        if (rover.isEmpty()) {
            return receivers.getFirst().name() + ": it holds no epochs" + (windowed ? " at the times asked for" : "");
        }
        Obstacle obstacle = tally.mainObstacle();
        if (receivers.size() > 1) {
            complete(baseSpan, receivers.getLast(), inputs);
            long slack = GpsTime.SECOND;
            if (baseSpan.isEmpty()
                    || baseSpan.first() > rover.last() + slack
                    || baseSpan.last() < rover.first() - slack
                    || obstacle == Obstacle.NO_BASE_DATA) {
                return "no common time span: the rover covers " + rover + ", and the base " + baseSpan;
            }
        }
        Span ephemerides = new Span();
        inputs.navigation().ephemerides().forEach(ephemeris -> ephemerides.include(ephemeris.referenceTime()));
        return switch (obstacle) {
            case NO_EPHEMERIS ->
                "no ephemeris for the satellites seen from " + rover + "; those given cover " + ephemerides;
            case NO_COMMON_SATELLITES -> "no common satellites: " + obstacle.description();
            default -> "no solution: " + obstacle.description();
        };
    }

    private static void complete(Span span, Receiver receiver, Inputs inputs) throws IOException {
        if (!receiver.isLive()) {
            try (EpochSource epochs = receiver.reread(inputs.navigation(), inputs::time)) {
                ObservationEpoch epoch = new ObservationEpoch();
                while (epochs.read(epoch)) {
                    span.include(epoch.time());
                }
            }
        }
    }
}
