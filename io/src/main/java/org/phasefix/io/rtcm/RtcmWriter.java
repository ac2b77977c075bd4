package org.phasefix.io.rtcm;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.BitString;

/** Writes a simulated station, number 0, as RTCM 3. Its epochs must have every value, and no SBAS. */
public final class RtcmWriter {
    private static final double MILLISECOND = Physics.SPEED_OF_LIGHT / 1000;
    private static final int LONGEST_FRAME = 8 * 1029;

    /** With up to four signals each, so many satellites stay within a message's 64 cells. */
    private static final int SATELLITES_PER_MESSAGE = 16;

    /** A satellite's rows by their places in the signal mask, with its rough range in 2^-10 ms and rate in m/s. */
    private record Line(Satellite satellite, SortedMap<Integer, Integer> rows, long range, long rate) {}

    private final ObservationEpoch epoch;
    private final Navigation navigation;

    private RtcmWriter(ObservationEpoch epoch, Navigation navigation) {
        this.epoch = epoch;
        this.navigation = navigation;
    }

    /** Returns message 1005 for the antenna's ECEF position. */
    public static byte[] station(Vector3 antenna) {
        BitString bits = start(1005).put(6, 0).put(4, 0b1110);
        bits.put(38, Math.round(antenna.x * 1e4)).put(2, 0);
        bits.put(38, Math.round(antenna.y * 1e4)).put(2, 0);
        return bits.put(38, Math.round(antenna.z * 1e4)).toRtcmFrame();
    }

    /** Returns an epoch as MSM7. */
    public static byte[] msm7(ObservationEpoch epoch, Navigation navigation) {
        RtcmWriter writer = new RtcmWriter(epoch, navigation);
        List<List<Line>> messages = new ArrayList<>();
        for (Constellation system : MsmSignals.SYSTEMS) {
            List<Line> lines = system == Constellation.SBAS ? List.of() : writer.lines(system);
            for (int i = 0; i < lines.size(); i += SATELLITES_PER_MESSAGE) {
                messages.add(lines.subList(i, Math.min(lines.size(), i + SATELLITES_PER_MESSAGE)));
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < messages.size(); i++) {
            out.writeBytes(writer.message(messages.get(i), i < messages.size() - 1));
        }
        return out.toByteArray();
    }

    private static BitString start(int type) {
        return new BitString(LONGEST_FRAME).at(24).put(12, type).put(12, 0);
    }

    private List<Line> lines(Constellation system) {
        SortedMap<Integer, Line> lines = new TreeMap<>();
        for (int row = 0; row < epoch.size(); row++) {
            Satellite satellite = epoch.satellite(row);
            for (int slot = 0; satellite.constellation() == system && slot < EpochAssembler.SLOTS; slot++) {
                if (epoch.signal(row).equals(MsmSignals.of(system, slot))) {
                    long range = Math.round(epoch.pseudorange(row) / MILLISECOND * 0x1p10);
                    Line first = new Line(satellite, new TreeMap<>(), range, Math.round(rate(row)));
                    lines.computeIfAbsent(satellite.number(), number -> first)
                            .rows
                            .put(slot, row);
                }
            }
        }
        return List.copyOf(lines.values());
    }

    private byte[] message(List<Line> lines, boolean more) {
        Constellation system = lines.getFirst().satellite.constellation();
        long satellites = 0;
        int signals = 0;
        for (Line line : lines) {
            satellites |= Long.MIN_VALUE >>> (line.satellite.number() - 1);
            for (int slot : line.rows.keySet()) {
                signals |= Integer.MIN_VALUE >>> slot;
            }
        }
        BitString bits = start(1077 + 10 * MsmSignals.SYSTEMS.indexOf(system)).put(30, stamp(system));
        bits.put(1, more ? 1 : 0).put(18, 0).put(64, satellites).put(32, signals);
        for (Line line : lines) {
            for (int slot = 0; slot < EpochAssembler.SLOTS; slot++) {
                bits.put(signals << slot < 0 ? 1 : 0, line.rows.containsKey(slot) ? 1 : 0);
            }
        }
        lines.forEach(line -> bits.put(8, line.range >> 10));
        lines.forEach(line ->
                bits.put(4, system == Constellation.GLONASS ? navigation.glonassChannel(line.satellite) + 7 : 0));
        lines.forEach(line -> bits.put(10, line.range));
        lines.forEach(line -> bits.put(14, line.rate));
        for (int field = 0; field < 6; field++) {
            for (Line line : lines) {
                for (Map.Entry<Integer, Integer> cell : line.rows.entrySet()) {
                    putField(field, line, cell.getValue(), bits);
                }
            }
        }
        return bits.toRtcmFrame();
    }

    /** In order: code, phase, lock time, half cycle, strength and rate. */
    private void putField(int field, Line line, int row, BitString bits) {
        double rough = line.range * 0x1p-10;
        switch (field) {
            case 0 -> bits.put(20, Math.round((epoch.pseudorange(row) / MILLISECOND - rough) * 0x1p29));
            case 1 -> bits.put(24, Math.round((epoch.phase(row) * wavelength(row) / MILLISECOND - rough) * 0x1p31));
            case 2 -> bits.put(10, (epoch.flags(row) & ObservationEpoch.LOST_LOCK) == 0 ? 704 : 0);
            case 3 -> bits.put(1, (epoch.flags(row) & ObservationEpoch.HALF_CYCLE) == 0 ? 0 : 1);
            case 4 -> bits.put(10, Math.round(epoch.snr(row) * 16));
            default -> bits.put(15, Math.round((rate(row) - line.rate) * 1e4));
        }
    }

    /** In ms: the time of week on the system's own scale, or Moscow's time of day with the day unknown. */
    private long stamp(Constellation system) {
        if (system == Constellation.GLONASS) {
            return 7L << 27 | (GpsTime.toUtc(epoch.time()) + 3 * 3600 * GpsTime.SECOND) % GpsTime.DAY / 1_000_000;
        }
        return (epoch.time() - (system == Constellation.BEIDOU ? GpsTime.BEIDOU_OFFSET : 0)) % GpsTime.WEEK / 1_000_000;
    }

    private double rate(int row) {
        return -epoch.doppler(row) * wavelength(row);
    }

    private double wavelength(int row) {
        return Physics.SPEED_OF_LIGHT
                / navigation.frequency(epoch.satellite(row), epoch.signal(row).band());
    }
}
