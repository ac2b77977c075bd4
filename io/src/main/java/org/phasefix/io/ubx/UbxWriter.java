package org.phasefix.io.ubx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.Checksums;
import org.phasefix.io.orbit.Broadcast;

/** Writes epochs as RXM-RAWX, for simulated logs. A signal goes under the first number that its band has. */
public final class UbxWriter {
    private UbxWriter() {}

    public static byte[] rawx(ObservationEpoch epoch, Navigation navigation) {
        ByteBuffer message = ByteBuffer.allocate(RawxDecoder.HEAD + RawxDecoder.ROW * epoch.size())
                .order(ByteOrder.LITTLE_ENDIAN);
        message.putDouble(GpsTime.secondOfWeek(epoch.time())).putShort((short) GpsTime.week(epoch.time()));
        message.put(13, (byte) 1).position(RawxDecoder.HEAD);
        for (int row = 0; row < epoch.size(); row++) {
            Satellite satellite = epoch.satellite(row);
            int slot = slot(satellite.constellation(), epoch.signal(row).band());
            if (slot < 0) {
                continue;
            }
            boolean lost = (epoch.flags(row) & ObservationEpoch.LOST_LOCK) != 0;
            message.putDouble(epoch.pseudorange(row))
                    .putDouble(epoch.phase(row) - (Broadcast.isGeostationary(satellite) ? 0.5 : 0));
            message.putFloat((float) epoch.doppler(row)).put((byte) UbxSignals.gnssId(satellite.constellation()));
            message.put((byte) satellite.number()).put((byte) slot);
            message.put((byte) (epoch.signal(row).band().hasChannels() ? navigation.glonassChannel(satellite) + 7 : 0));
            message.putShort((short) (lost ? 0 : RawxDecoder.LONGEST_LOCK)).put((byte) Math.round(epoch.snr(row)));
            message.put((byte) 5).put((byte) 1).put((byte) 5); // the deviations of a strong signal
            message.putShort(
                    (short) (RawxDecoder.CODE_VALID | RawxDecoder.PHASE_VALID | RawxDecoder.HALF_CYCLE_RESOLVED));
        }
        message.put(11, (byte) (message.position() / RawxDecoder.ROW));
        return frame(UbxMessages.RAWX, Arrays.copyOf(message.array(), message.position()));
    }

    /** Frames a payload under a class and id. */
    public static byte[] frame(int type, byte[] payload) {
        ByteBuffer frame =
                ByteBuffer.allocate(payload.length + 8).putShort((short) 0xB562).putShort((short) type);
        frame.order(ByteOrder.LITTLE_ENDIAN).putShort((short) payload.length).put(payload);
        return frame.putShort((short) Checksums.fletcher(frame.array(), 2, payload.length + 4))
                .array();
    }

    private static int slot(Constellation system, Band band) {
        for (int slot = 0; slot < UbxSignals.SLOTS; slot++) {
            Signal signal = UbxSignals.TABLE.of(system, slot);
            if (signal != null && signal.band() == band) {
                return slot;
            }
        }
        return -1;
    }
}
