package org.phasefix.verification.support;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.KeplerEphemeris;
import org.phasefix.gnss.orbit.Navigation;

/** Writes simulated observations, orbits and stations as RTCM 3. */
public final class RtcmStream {
    private static final double MILLISECOND = 299_792.458;
    private static final Random UNUSED = new Random(0);

    /** Each system's MSM7, and its signals on the first two bands with their places in the mask. */
    private record Msm(Constellation system, int type, Band first, Band second, int secondPlace) {}

    private static final List<Msm> SYSTEMS = List.of(
            new Msm(Constellation.GPS, 1077, Band.L1, Band.L2, 10),
            new Msm(Constellation.GLONASS, 1087, Band.G1, Band.G2, 8),
            new Msm(Constellation.GALILEO, 1097, Band.L1, Band.E5B, 15));

    private RtcmStream() {}

    public static byte[] station(int number, Vector3 antenna, double height) {
        return new RtcmMessage(1006, UNUSED)
                .put(12, number)
                .put(10, 0)
                .put(38, Math.round(antenna.x * 1e4))
                .put(2, 0)
                .put(38, Math.round(antenna.y * 1e4))
                .put(2, 0)
                .put(38, Math.round(antenna.z * 1e4))
                .put(16, Math.round(height * 1e4))
                .frame();
    }

    /** A GPS ephemeris without perturbations, under the given week number. */
    public static byte[] ephemeris(KeplerEphemeris orbit, int week, int accuracyIndex) {
        KeplerEphemeris.Elements e = orbit.elements();
        long toe = Math.round(orbit.referenceSecondOfWeek() / 16);
        return new RtcmMessage(1019, UNUSED)
                .put(6, orbit.satellite().number())
                .put(10, week % 1024)
                .put(4, accuracyIndex)
                .put(16, 0)
                .put(8, orbit.issue())
                .put(16, toe)
                .put(8, 0)
                .put(16, Math.round(orbit.clock().drift() * 0x1p43))
                .put(22, Math.round(orbit.clock().bias() * 0x1p31))
                .put(42, 0)
                .put(32, angle(e.meanAnomaly()))
                .put(16, 0)
                .put(32, Math.round(e.eccentricity() * 0x1p33))
                .put(16, 0)
                .put(32, Math.round(e.sqrtA() * 0x1p19))
                .put(16, toe)
                .put(16, 0)
                .put(32, angle(e.node()))
                .put(16, 0)
                .put(32, angle(e.inclination()))
                .put(16, 0)
                .put(32, angle(e.perigee()))
                .put(40, 0)
                .frame();
    }

    /**
     * Returns an epoch's messages: GPS, GLONASS and Galileo, or GLONASS first.
     *
     * @param leapError by how many seconds GLONASS is misdated
     * @param allClaimTheEnd whether no message says that more will follow
     */
    public static List<byte[]> epoch(
            ObservationEpoch epoch,
            Navigation navigation,
            int station,
            boolean glonassFirst,
            int leapError,
            boolean allClaimTheEnd) {
        List<Msm> order = new ArrayList<>(SYSTEMS);
        Collections.swap(order, 0, glonassFirst ? 1 : 0);
        List<byte[]> frames = new ArrayList<>();
        for (Msm msm : order) {
            long stamp = msm.system == Constellation.GLONASS
                    ? 7L << 27 | (GpsTime.toUtc(epoch.time()) / 1_000_000 + (10_800 + leapError) * 1000L) % 86_400_000
                    : epoch.time() % GpsTime.WEEK / 1_000_000;
            boolean more = !allClaimTheEnd && frames.size() < order.size() - 1;
            RtcmMessage message = new RtcmMessage(msm.type, UNUSED)
                    .put(12, station)
                    .put(30, stamp)
                    .put(1, more ? 1 : 0)
                    .put(18, 0);
            frames.add(addSignals(message, msm, epoch, navigation).frame());
        }
        return frames;
    }

    public static byte[] epoch(ObservationEpoch epoch, Navigation navigation, int station) {
        return join(epoch(epoch, navigation, station, false, 0, false));
    }

    public static byte[] join(List<byte[]> frames) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        frames.forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    private static RtcmMessage addSignals(RtcmMessage message, Msm msm, ObservationEpoch epoch, Navigation navigation) {
        List<int[]> pairs = new ArrayList<>();
        for (int number = 1; number <= Satellite.MAX_NUMBER; number++) {
            Satellite satellite = Satellite.of(msm.system, number);
            int[] rows = {row(epoch, satellite, msm.first), row(epoch, satellite, msm.second)};
            boolean seen = rows[0] >= 0 && rows[1] >= 0;
            message.put(1, seen ? 1 : 0);
            if (seen) {
                pairs.add(rows);
            }
        }
        message.put(32, 1L << 30 | 1L << 32 - msm.secondPlace).put(2 * pairs.size(), -1);
        ToDoubleFunction<int[]> rough = rows -> Math.rint(epoch.pseudorange(rows[0]) / MILLISECOND * 1024);
        pairs.forEach(rows -> message.put(8, (long) rough.applyAsDouble(rows) >> 10));
        pairs.forEach(rows ->
                message.put(4, msm.first.hasChannels() ? navigation.glonassChannel(epoch.satellite(rows[0])) + 7 : 0));
        pairs.forEach(rows -> message.put(10, (long) rough.applyAsDouble(rows)));
        pairs.forEach(rows -> message.put(14, -8192));
        for (int field = 0; field < 6; field++) {
            for (int[] rows : pairs) {
                for (int row : rows) {
                    double whole = rough.applyAsDouble(rows) / 1024;
                    double frequency = navigation.frequency(
                            epoch.satellite(row), epoch.signal(row).band());
                    switch (field) {
                        case 0 -> message.put(20, Math.round((epoch.pseudorange(row) / MILLISECOND - whole) * 0x1p29));
                        case 1 -> message.put(24, Math.round((epoch.phase(row) / frequency * 1e3 - whole) * 0x1p31));
                        case 2 -> message.put(10, (epoch.flags(row) & ObservationEpoch.LOST_LOCK) == 0 ? 704 : 0);
                        case 3 -> message.put(1, 0);
                        case 4 -> message.put(10, Math.round(epoch.snr(row) * 16));
                        default -> message.put(15, -16_384);
                    }
                }
            }
        }
        return message;
    }

    private static int row(ObservationEpoch epoch, Satellite satellite, Band band) {
        return IntStream.range(0, epoch.size())
                .filter(row -> epoch.satellite(row).equals(satellite)
                        && epoch.signal(row).band() == band)
                .findFirst()
                .orElse(-1);
    }

    private static long angle(double radians) {
        return Math.round(radians / Math.PI * 0x1p31);
    }
}
