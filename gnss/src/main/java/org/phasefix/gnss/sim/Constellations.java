package org.phasefix.gnss.sim;

import java.util.Random;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.ClockPolynomial;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.gnss.orbit.StateVectorEphemeris;

/** Invented but realistic constellations, as the ephemerides that they would broadcast. */
final class Constellations {
    private static final long KEPLER_INTERVAL = 3600 * GpsTime.SECOND;
    private static final long GLONASS_INTERVAL = 1800 * GpsTime.SECOND;
    private static final double GEOSTATIONARY_RADIUS = 42_164e3;
    private static final double GRAVITY = 3.986004418e14;

    /** A Walker pattern of numbered satellites; the radius in metres and the angles in degrees. */
    private record Shell(int firstNumber, int planes, int perPlane, double radius, double inclination) {}

    private final Navigation navigation;
    private final Random random;
    private final long start;
    private final long end;

    private Constellations(Navigation navigation, long seed, long start, long end) {
        this.navigation = navigation;
        random = new Random(seed);
        this.start = start;
        this.end = end;
    }

    /** Adds a system's ephemerides for a span. Regional satellites stand over the given longitude in radians. */
    static void launch(Constellation system, long seed, long start, long end, double longitude, Navigation navigation) {
        Constellations sky = new Constellations(navigation, seed * 31 + system.ordinal(), start, end);
        switch (system) {
            case GPS -> sky.addShell(system, new Shell(1, 6, 5, 26_560e3, 55));
            case GALILEO -> sky.addShell(system, new Shell(1, 3, 8, 29_600e3, 56));
            case GLONASS -> sky.addShell(system, new Shell(7, 3, 8, 25_510e3, 64.8));
            case QZSS -> sky.addRegional(system, 2, 3, 41, longitude);
            case NAVIC -> sky.addRegional(system, 2, 4, 29, longitude);
            case SBAS -> sky.addRegional(system, 27, 3, 0.1, longitude);
            case BEIDOU -> {
                sky.addShell(system, new Shell(19, 3, 8, 27_906e3, 55));
                sky.addRegional(system, 6, 3, 55, longitude);
                sky.addRegional(system, 62, 2, 5, longitude);
            }
        }
    }

    private void addShell(Constellation system, Shell shell) {
        double turn = random.nextDouble(2 * Math.PI);
        for (int i = 0; i < shell.planes * shell.perPlane; i++) {
            int plane = i / shell.perPlane;
            double node = turn + 2 * Math.PI * plane / shell.planes;
            double argument = 2 * Math.PI * (i + (double) plane / shell.planes) / shell.perPlane;
            add(Satellite.of(system, shell.firstNumber + i), shell.radius, shell.inclination, node, argument);
        }
    }

    private void addRegional(Constellation system, int firstNumber, int count, double inclination, double longitude) {
        for (int i = 0; i < count; i++) {
            // BeiDou's geostationary frame is tilted by 5 degrees; a node at 180 degrees undoes that.
            double node = inclination == 5 ? Math.PI : 2 * Math.PI * i / count;
            double spread = 0.5 * (i - (count - 1) / 2.0);
            double argument = longitude + spread - node;
            add(Satellite.of(system, firstNumber + i), GEOSTATIONARY_RADIUS, inclination, node, argument);
        }
    }

    /** The node's longitude and the argument of latitude are those at the start. */
    private void add(Satellite satellite, double radius, double inclination, double node, double argument) {
        double eccentricity = radius == GEOSTATIONARY_RADIUS ? 0.0005 : random.nextDouble(0.001, 0.012);
        double perigee = random.nextDouble(-Math.PI, Math.PI);
        ClockPolynomial clock =
                new ClockPolynomial(start, random.nextDouble(-4e-4, 4e-4), random.nextDouble(-5e-12, 5e-12), 0);
        KeplerEphemeris.Elements elements = new KeplerEphemeris.Elements(
                Math.sqrt(radius), eccentricity, Math.toRadians(inclination), node, perigee, argument - perigee);
        double groupDelay = random.nextDouble(-8e-9, 8e-9);
        switch (satellite.constellation()) {
            case GLONASS -> addIntegrated(kepler(satellite, start, elements, clock, 0));
            case SBAS -> addSampled(kepler(satellite, start, elements, clock, 0));
            default -> {
                long offset = satellite.constellation() == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0;
                long first = start - Math.floorMod(start, KEPLER_INTERVAL) - KEPLER_INTERVAL + offset;
                for (long time = first; time <= end + KEPLER_INTERVAL; time += KEPLER_INTERVAL) {
                    navigation.add(kepler(satellite, time, elements, clock, groupDelay));
                }
            }
        }
    }

    /** Restates an unperturbed orbit for another reference time. */
    private KeplerEphemeris kepler(
            Satellite satellite, long time, KeplerEphemeris.Elements atStart, ClockPolynomial clock, double delay) {
        double elapsed = GpsTime.seconds(time - start);
        boolean beidou = satellite.constellation() == Constellation.BEIDOU;
        double secondOfWeek = GpsTime.secondOfWeek(time - (beidou ? GpsTime.BEIDOU_OFFSET : 0));
        double node = atStart.node() + Physics.EARTH_ROTATION * (secondOfWeek - elapsed);
        double anomaly = atStart.meanAnomaly() + Math.sqrt(GRAVITY) / Math.pow(atStart.sqrtA(), 3) * elapsed;
        return new KeplerEphemeris(
                satellite,
                time,
                (int) (time / KEPLER_INTERVAL % 256),
                0,
                clockAt(clock, time),
                new KeplerEphemeris.Elements(
                        atStart.sqrtA(),
                        atStart.eccentricity(),
                        atStart.inclination(),
                        Math.IEEEremainder(node, 2 * Math.PI),
                        atStart.perigee(),
                        Math.IEEEremainder(anomaly, 2 * Math.PI)),
                new KeplerEphemeris.Perturbations(0, 0, 0, 0, 0, 0, 0, 0, 0),
                delay,
                0);
    }

    /** Each GLONASS ephemeris continues the one before it, at a quarter past and to the hour in UTC. */
    private void addIntegrated(KeplerEphemeris orbit) {
        long first = GpsTime.fromUtc(start - Math.floorMod(start, GLONASS_INTERVAL) - GLONASS_INTERVAL / 2);
        Ephemeris previous = orbit;
        for (long time = first; time <= end + GLONASS_INTERVAL; time += GLONASS_INTERVAL) {
            previous = stateVector(previous, clockAt(orbit.clock(), time));
            navigation.add(previous);
        }
    }

    private void addSampled(KeplerEphemeris orbit) {
        for (long time = start; time <= end + 256 * GpsTime.SECOND; time += 256 * GpsTime.SECOND) {
            navigation.add(stateVector(orbit, clockAt(orbit.clock(), time)));
        }
    }

    private static StateVectorEphemeris stateVector(Ephemeris source, ClockPolynomial clock) {
        SatelliteState state = new SatelliteState();
        source.evaluate(clock.referenceTime(), state);
        return new StateVectorEphemeris(
                source.satellite(),
                0,
                source.satellite().number() * 5 % 14 - 7,
                clock,
                new StateVectorEphemeris.Axis(state.position.x, state.velocity.x, 0),
                new StateVectorEphemeris.Axis(state.position.y, state.velocity.y, 0),
                new StateVectorEphemeris.Axis(state.position.z, state.velocity.z, 0));
    }

    private ClockPolynomial clockAt(ClockPolynomial clock, long time) {
        return new ClockPolynomial(
                time, clock.bias() + clock.drift() * GpsTime.seconds(time - start), clock.drift(), 0);
    }
}
