package org.phasefix.rtk.align;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.IndexedEpoch;
import org.phasefix.gnss.model.Sight;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Listing;
import org.phasefix.rtk.common.Setup;

/** Forms observed less modelled at each receiver, and the difference between them. */
final class RangeModel {
    /** Over this many metres, the broadcast ionosphere changes by about 0.1 mm at most. */
    private static final double ONE_SKY = 30;

    /** The rover's marker at which the residuals were formed, and its distance from the base's in metres. */
    final Vector3 origin = new Vector3();

    double baselineLength;

    private final boolean interpolates;
    private final Sight laterSight = new Sight();
    private final Reading laterReading = new Reading();
    private final double[] baseCodes;
    private final double[] basePhases;

    RangeModel(Setup setup) {
        interpolates = setup.get(Option.INTERPOLATE_BASE) && setup.get(Option.MODE) != Mode.MOVING_BASE;
        baseCodes = new double[setup.get(Option.BANDS)];
        basePhases = new double[baseCodes.length];
    }

    /** Linearises at a position of the rover's marker. */
    void formAt(double x, double y, double z, Listing<Link> links, Rover rover, Base base) {
        baselineLength = origin.set(x, y, z).distance(base.position());
        rover.station.place(rover.time(), origin);
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            link.staleness = formBase(link, base, rover.time());
            link.baseWetMapping = base.station.troposphere.wetMapping(link.base.sinElevation());
            if (baselineLength < ONE_SKY && Math.abs(link.age) < GpsTime.seconds(BaseHistory.SAME_EPOCH)) {
                rover.station.lookBeside(base.station, link.rover);
            } else {
                rover.station.look(rover.time(), link.rover);
            }
            formRover(link, rover.station);
        }
    }

    /** Returns the age that the base's residuals are worth, in seconds. */
    private double formBase(Link link, Base base, long roverTime) {
        base.station.look(roverTime - GpsTime.nanos(link.age), link.base);
        for (Channel channel : link.channels) {
            if (channel.paired) {
                channel.baseCode = base.station.codeResidual(channel, channel.base, link.base);
                channel.basePhase = base.station.phaseResidual(channel, channel.base, link.base);
                baseCodes[channel.slot] = channel.baseCode;
                basePhases[channel.slot] = channel.basePhase;
            }
        }
        boolean aged = Math.abs(link.age) > GpsTime.seconds(BaseHistory.SAME_EPOCH);
        IndexedEpoch later = interpolates && aged ? base.history.following(link.system(), roverTime) : null;
        return later == null ? Math.abs(link.age) : interpolate(link, base, later, roverTime);
    }

    /** A signal that does not last until the later epoch is left out: its base clock would not match the others'. */
    private double interpolate(Link link, Base base, IndexedEpoch later, long roverTime) {
        boolean located = base.locate(later, link.satellite, roverTime, laterSight) >= 0;
        if (located) {
            base.station.look(later.rows.time(), laterSight);
        }
        double share = link.age / (link.age + GpsTime.seconds(later.rows.time() - roverTime));
        for (Channel channel : link.channels) {
            int row = located && channel.paired ? later.find(link.satellite, channel.base.signal()) : -1;
            double code = Double.NaN;
            double phase = Double.NaN;
            if (row >= 0) {
                laterReading.load(later, row);
                code = base.station.codeResidual(channel, laterReading, laterSight);
                if (laterReading.arc() == channel.base.arc()) {
                    phase = base.station.phaseResidual(channel, laterReading, laterSight);
                }
            }
            baseCodes[channel.slot] += share * (code - baseCodes[channel.slot]);
            basePhases[channel.slot] += share * (phase - basePhases[channel.slot]);
        }
        return Math.abs(link.age) * (1 - share);
    }

    private void formRover(Link link, Station station) {
        link.orbit.project(link.rover.direction, link.base.direction);
        station.gradient(link.rover, link.gradient);
        link.ionosphereSlant = link.rover.ionosphereSlant();
        link.roverWetMapping = station.troposphere.wetMapping(link.rover.sinElevation());
        link.rangeRate = link.rover.vacuumRate(station.antennaPoint);
        for (Channel channel : link.channels) {
            if (channel.paired) {
                channel.codeResidual =
                        station.codeResidual(channel, channel.rover, link.rover) - baseCodes[channel.slot];
                channel.phaseResidual =
                        station.phaseResidual(channel, channel.rover, link.rover) - basePhases[channel.slot];
            }
        }
    }
}
