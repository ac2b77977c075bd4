package org.phasefix.rtk.align;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Sight;
import org.phasefix.gnss.model.SolidTide;
import org.phasefix.gnss.model.Troposphere;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.gnss.site.PhasePattern;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.rtk.IonosphereModel;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.TroposphereModel;
import org.phasefix.rtk.common.Mount;
import org.phasefix.rtk.common.Setup;

/** One receiver's end of the baseline: where its antenna is, and what the atmosphere and the antenna add to a range. */
final class Station {
    private static final int SOLID_TIDE = 1;
    private static final int OCEAN_LOADING = 2;
    private static final int POLE_TIDE = 4;

    final LocalFrame frame = new LocalFrame();
    final Troposphere troposphere = new Troposphere();

    /** The antenna's reference point at this instant. */
    final Vector3 antennaPoint = new Vector3();

    private final Mount site;
    private final Navigation navigation;
    private final @Nullable PolarMotion polarMotion;
    private final int tides;
    private final boolean modelsTroposphere;
    private final boolean modelsIonosphere;
    private final boolean appliesVariations;
    private final SolidTide solidTide = new SolidTide();
    private final Vector3 local = new Vector3();
    private final Vector3 antennaOffset = new Vector3();
    private @Nullable Antenna antenna;
    private double azimuth;
    private double elevation;
    private double range;
    private double ionosphere;

    Station(Mount site, Setup setup, Navigation navigation) {
        this.site = site;
        antennaOffset.set(site.antennaOffset());
        this.navigation = navigation;
        polarMotion = setup.polarMotion();
        tides = setup.get(Option.TIDES);
        modelsTroposphere = setup.get(Option.TROPOSPHERE) != TroposphereModel.OFF;
        modelsIonosphere = setup.get(Option.IONOSPHERE) != IonosphereModel.OFF;
        antenna = site.antenna();
        appliesVariations = setup.get(Option.ANTENNA_VARIATIONS);
    }

    /** Sets the antenna and its offset from the marker; true if that changes anything. */
    boolean mount(Vector3 offset, @Nullable Antenna calibration) {
        boolean changed = offset.distance(antennaOffset) > 0 || !Objects.equals(calibration, antenna);
        antennaOffset.set(offset);
        antenna = calibration;
        return changed;
    }

    void place(long time, Vector3 marker) {
        frame.moveTo(marker);
        local.set(antennaOffset);
        if ((tides & OCEAN_LOADING) != 0 && site.oceanLoading() != null) {
            site.oceanLoading().addTo(time, local);
        }
        if ((tides & POLE_TIDE) != 0 && polarMotion != null) {
            polarMotion.addTo(time, frame, local);
        }
        frame.fromLocal(local, antennaPoint).addScaled(1, marker);
        if ((tides & SOLID_TIDE) != 0) {
            solidTide.addTo(time, marker, antennaPoint);
        }
        troposphere.moveTo(time, frame.moveTo(antennaPoint));
    }

    /** Turns an antenna's ECEF position into its marker's. */
    Vector3 toMarker(Vector3 position) {
        return position.addScaled(-1, frame.moveTo(position).fromLocal(antennaOffset, local));
    }

    /** Aims the sight and works out what all its bands share. */
    void look(long time, Sight sight) {
        aim(sight);
        ionosphere = modelsIonosphere ? navigation.ionosphere().continuousDelay(time, frame, sight.local) : 0;
    }

    /** The same, under the ionosphere of a station close by that has just looked at the satellite. */
    void lookBeside(Station other, Sight sight) {
        aim(sight);
        ionosphere = other.ionosphere;
    }

    private void aim(Sight sight) {
        sight.aim(antennaPoint, frame);
        if (appliesVariations && antenna != null) {
            azimuth = sight.azimuth();
            elevation = sight.elevation();
        }
        range = sight.vacuumRange() + (modelsTroposphere ? troposphere.delay(sight.sinElevation()) : 0);
    }

    /** Returns observed less modelled code in metres, for the sight last looked along. */
    double codeResidual(Channel channel, Reading reading, Sight sight) {
        return reading.code() - range(channel, reading, sight) - ionosphere * channel.ionosphereFactor;
    }

    /** Returns the same for phase. */
    double phaseResidual(Channel channel, Reading reading, Sight sight) {
        return reading.phase() * channel.wavelength
                - range(channel, reading, sight)
                + ionosphere * channel.ionosphereFactor;
    }

    /** Writes the derivative of the modelled range by the position. The air overhead thins as the antenna rises. */
    void gradient(Sight sight, Vector3 gradient) {
        double lapse = modelsTroposphere ? troposphere.zenithLapse() * troposphere.wetMapping(sight.sinElevation()) : 0;
        frame.fromLocal(gradient.set(0, 0, -lapse), gradient).addScaled(-1, sight.direction);
    }

    private double range(Channel channel, Reading reading, Sight sight) {
        if (antenna == null) {
            return range;
        }
        PhasePattern pattern =
                antenna.pattern(channel.link.system(), reading.signal().band());
        return range
                + pattern.offsetRange(sight.local)
                + (appliesVariations ? pattern.variation(azimuth, elevation) : 0);
    }
}
