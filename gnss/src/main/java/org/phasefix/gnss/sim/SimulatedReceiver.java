package org.phasefix.gnss.sim;

import static org.phasefix.gnss.model.Physics.SPEED_OF_LIGHT;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.model.Sight;
import org.phasefix.gnss.model.Troposphere;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;

/**
 * Makes one receiver's observations. It solves the light-time equation and turns the Earth explicitly, where the engine
 * goes by the pseudorange and a Sagnac term, so that the two check each other.
 */
public final class SimulatedReceiver {
    private static final double SIN_HORIZON = Math.sin(Math.toRadians(7));
    private static final double OUTAGE_SECONDS = 10;

    /** Half the span over which Doppler is differenced, in seconds. */
    private static final double DOPPLER_STEP = 0.01;

    /** The tracking loop of one signal. */
    private static final class Loop {
        double ambiguity;
        double codeMultipath;
        double phaseMultipath;
        boolean locked;
    }

    private final Scenario scenario;
    private final Navigation navigation;
    private final boolean isRover;
    private final Random random;
    private final Troubles troubles;
    private final List<Satellite> satellites;
    private final Map<Constellation, List<Signal>> signals = new EnumMap<>(Constellation.class);
    private final Loop[][] loops = new Loop[Satellite.COUNT][];
    private final double[] hiddenUntil = new double[Satellite.COUNT];
    private final boolean[] mirrored = new boolean[Satellite.COUNT];
    private final LocalFrame originFrame = new LocalFrame();
    private final LocalFrame frame = new LocalFrame();
    private final Troposphere troposphere = new Troposphere();
    private final Sight sight = new Sight();
    private final Vector3 antenna = new Vector3();
    private final Vector3 local = new Vector3();
    private final double clockBias;
    private final double clockDrift;

    SimulatedReceiver(Scenario scenario, Navigation navigation, boolean isRover) {
        this.scenario = scenario;
        this.navigation = navigation;
        this.isRover = isRover;
        random = new Random(scenario.seed * 2 + (isRover ? 1 : 0));
        troubles = new Troubles(scenario);
        clockBias = random.nextDouble(-2e-4, 2e-4);
        clockDrift = random.nextDouble(-2e-9, 2e-9);
        originFrame.moveTo(scenario.origin);
        satellites = navigation.ephemerides().stream()
                .map(Ephemeris::satellite)
                .distinct()
                .toList();
        for (Constellation system : scenario.systems) {
            signals.put(system, tracked(system));
        }
        for (Satellite satellite : satellites) {
            loops[satellite.index()] = Stream.generate(Loop::new).limit(3).toArray(Loop[]::new);
        }
    }

    /** Returns the signals tracked, by system. */
    public Map<Constellation, List<Signal>> signals() {
        return Collections.unmodifiableMap(signals);
    }

    /** Writes and returns the true ECEF position at the instant when the receiver's clock shows the epoch's time. */
    public Vector3 truth(int epoch, Vector3 position) {
        double tag = epoch * scenario.interval;
        return place(tag - clockAt(tag), position);
    }

    /** Observes an epoch. Noise and lock carry over from call to call, so ask for the epochs in order. */
    public void observe(int epoch, ObservationEpoch out) {
        long time = scenario.time(epoch);
        double tag = epoch * scenario.interval;
        out.reset(time);
        troposphere.moveTo(time, frame.moveTo(truth(epoch, antenna)));
        for (int i = 0; i < satellites.size(); i++) {
            Satellite satellite = satellites.get(i);
            Ephemeris ephemeris = Objects.requireNonNull(navigation.select(satellite, time));
            ephemeris.evaluate(time, sight.state);
            sight.aim(antenna, frame);
            if (isRover && random.nextDouble() < scenario.outageRate * scenario.interval) {
                hiddenUntil[satellite.index()] = tag + OUTAGE_SECONDS;
            }
            double detour = detour(tag);
            if (sight.sinElevation() >= SIN_HORIZON && tag >= hiddenUntil[satellite.index()] && detour >= 0) {
                observeSatellite(ephemeris, tag, detour, out);
            } else {
                for (Loop loop : loops[satellite.index()]) {
                    loop.locked = false;
                }
            }
        }
    }

    private void observeSatellite(Ephemeris ephemeris, double tag, double detour, ObservationEpoch out) {
        Satellite satellite = ephemeris.satellite();
        double rate = (vacuumRange(ephemeris, tag + DOPPLER_STEP) - vacuumRange(ephemeris, tag - DOPPLER_STEP))
                / (2 * DOPPLER_STEP);
        double range = vacuumRange(ephemeris, tag) + detour;
        double later = detour(tag + DOPPLER_STEP);
        rate += detour > 0 && later > 0 ? (later - detour) / DOPPLER_STEP : 0;
        double sine = sight.sinElevation();
        range += troposphere.delay(sine) + (isRover ? scenario.roverWetDelay * troposphere.wetMapping(sine) : 0);
        originFrame.toLocal(local.setDifference(antenna, scenario.origin), local);
        // Each satellite's signal crosses its own patch of ionosphere, with a gradient in its own direction.
        double along = local.x * Math.sin(satellite.index()) + local.y * Math.cos(satellite.index());
        double ionosphere = navigation.ionosphere().delay(out.time(), frame, sight.local)
                + (scenario.ionosphereGradient * along + troubles.waveDelay(local, sight.local, tag))
                        * sight.ionosphereSlant();
        boolean switched = isRover && troubles.reflect(satellite, sine, tag);
        switched |= mirrored[satellite.index()] != (detour > 0);
        mirrored[satellite.index()] = detour > 0;
        range += troubles.extraPath(satellite);
        double noise = Math.sqrt(0.5 + 0.5 / (sine * sine));
        List<Signal> tracked = Objects.requireNonNull(signals.get(satellite.constellation()));
        for (int i = 0; i < tracked.size(); i++) {
            Band band = tracked.get(i).band();
            Loop loop = loops[satellite.index()][i];
            loop.locked &= !switched;
            int flags = track(loop);
            double frequency = navigation.frequency(satellite, band);
            double wavelength = SPEED_OF_LIGHT / frequency;
            double delay = ionosphere * Physics.ionosphereFactor(frequency);
            double code = range
                    + delay
                    + SPEED_OF_LIGHT * ephemeris.groupDelay(band)
                    + scenario.codeSigma * noise * (random.nextGaussian() + loop.codeMultipath);
            double phase = range - delay + scenario.phaseSigma * noise * (random.nextGaussian() + loop.phaseMultipath);
            if (isRover && band.hasChannels()) {
                phase += scenario.glonassChannelBias * navigation.glonassChannel(satellite);
            }
            double doppler = -(rate + 0.02 * noise * random.nextGaussian()) / wavelength;
            out.add(
                    satellite,
                    tracked.get(i),
                    code,
                    phase / wavelength + loop.ambiguity,
                    doppler,
                    36 + 14 * sine - (troubles.extraPath(satellite) + detour > 0 ? Troubles.REFLECTION_LOSS : 0),
                    flags);
        }
    }

    /** Advances the loop's multipath, relocks it if need be, and returns its flags. */
    private int track(Loop loop) {
        double memory = loop.locked ? Math.exp(-scenario.interval / scenario.multipathSeconds) : 0;
        double fresh = scenario.multipath * Math.sqrt(1 - memory * memory);
        loop.codeMultipath = memory * loop.codeMultipath + fresh * random.nextGaussian();
        loop.phaseMultipath = memory * loop.phaseMultipath + fresh * random.nextGaussian();
        if (loop.locked && !(isRover && random.nextDouble() < scenario.slipRate * scenario.interval)) {
            return 0;
        }
        loop.ambiguity = random.nextInt(-200, 200);
        loop.locked = true;
        return ObservationEpoch.LOST_LOCK;
    }

    /** Returns the pseudorange without atmosphere at a reading of the receiver's clock, and aims the sight. */
    private double vacuumRange(Ephemeris ephemeris, double tag) {
        double received = tag - clockAt(tag);
        place(received, antenna);
        Vector3 satellite = sight.state.position;
        double travel = 0.075;
        for (int pass = 0; pass < 3; pass++) {
            ephemeris.evaluate(scenario.start + GpsTime.nanos(received - travel), sight.state);
            double sin = Math.sin(Physics.EARTH_ROTATION * travel);
            double cos = Math.cos(Physics.EARTH_ROTATION * travel);
            satellite.set(cos * satellite.x + sin * satellite.y, cos * satellite.y - sin * satellite.x, satellite.z);
            travel = satellite.distance(antenna) / SPEED_OF_LIGHT;
        }
        sight.aim(antenna, frame);
        return SPEED_OF_LIGHT * (travel + clockAt(tag) - sight.state.clockBias);
    }

    /** Returns what the city's walls add to the path along the sight; NaN if they hide it. */
    private double detour(double tag) {
        (isRover ? scenario.rover : scenario.base).at(tag - clockAt(tag), local);
        return City.detour(scenario.walls, local, sight.local);
    }

    private double clockAt(double tag) {
        return clockBias + clockDrift * tag;
    }

    private Vector3 place(double seconds, Vector3 position) {
        (isRover ? scenario.rover : scenario.base).at(seconds, position);
        return originFrame.fromLocal(position, position).addScaled(1, scenario.origin);
    }

    /** As in the field, the two receivers track different codes on some bands. */
    private List<Signal> tracked(Constellation system) {
        String codes =
                switch (system) {
                    case GPS -> isRover ? "1C 2W 5Q" : "1C 2W 5X";
                    case GLONASS -> "1C 2C";
                    case GALILEO -> isRover ? "1C 7Q 5Q" : "1X 7X 5X";
                    case QZSS -> isRover ? "1C 2L 5Q" : "1C 2X 5X";
                    case BEIDOU -> "2I 7I 6I";
                    case NAVIC -> "5A";
                    case SBAS -> "1C";
                };
        return Stream.of(codes.split(" "))
                .map(code -> Objects.requireNonNull(Signal.ofCode(system, code)))
                .toList();
    }
}
