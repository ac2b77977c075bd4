package org.phasefix.io.ubx;

import java.util.function.Consumer;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.BitString;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.binary.LittleEndian;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.orbit.Broadcast;

/** Decodes the UBX messages RXM-RAWX, RXM-SFRBX and TIM-TM2. */
public final class UbxMessages {
    /** Class and id. */
    static final int RAWX = 0x0215;

    private static final int SFRBX = 0x0213;
    private static final int TM2 = 0x0D03;

    private static final int GALILEO_E5A = 3;

    private final LittleEndian message = new LittleEndian();
    private final BitString words = new BitString(320);
    private final RawxDecoder rawx;
    private final Broadcast broadcast;
    private final Consumer<ObservationEpoch> epochs;
    private final TimeMarkDecoder marks;
    private final LogListener listener;

    public UbxMessages(
            Navigation navigation, Broadcast broadcast, Consumer<ObservationEpoch> epochs, LogListener listener) {
        rawx = new RawxDecoder(navigation);
        this.broadcast = broadcast;
        this.epochs = epochs;
        this.listener = listener;
        marks = new TimeMarkDecoder(listener);
    }

    /** Returns the marks that were timed by the receiver's own clock, which may be milliseconds off. */
    public long roughMarks() {
        return marks.roughMarks();
    }

    /** Returns false if the message is malformed. One without a payload is a request, and says nothing. */
    public boolean decode(byte[] frame, int at, int length) {
        message.reset(frame, at + 6, length - 8);
        return switch (message.length() == 0 ? 0 : type(frame, at)) {
            case RAWX -> readObservations();
            case SFRBX -> readPage();
            case TM2 -> marks.decode(message);
            default -> true;
        };
    }

    private static int type(byte[] frame, int at) {
        return (frame[at + 2] & 0xFF) << 8 | (frame[at + 3] & 0xFF);
    }

    private boolean readObservations() {
        boolean wellFormed = RawxDecoder.isWellFormed(message);
        if (wellFormed) {
            ObservationEpoch epoch = rawx.decode(message);
            if (epoch.size() > 0) {
                marks.noteEpoch(epoch.time());
            }
            listener.skippedSignals(RawxDecoder.signals(message) - epoch.size());
            epochs.accept(epoch);
        }
        return wellFormed;
    }

    /** Older firmware does not say which signal a page came on; then its preamble or its check does. */
    private boolean readPage() {
        Satellite satellite = UbxSignals.satellite(message.u1(0), message.u1(1));
        int count = message.u1(4);
        if (satellite == null || message.length() < 8 + 4 * count) {
            return satellite == null;
        }
        Constellation system = satellite.constellation();
        if ((system == Constellation.GPS || system == Constellation.QZSS) && count == 10) {
            broadcast.lnav(satellite, pack(10, 30));
        } else if (system == Constellation.BEIDOU && count == 10) {
            broadcast.beidou(satellite, pack(10, 30));
        } else if (system == Constellation.GLONASS && count == 4) {
            broadcast.glonass(satellite, message.u1(3) - 7, message.u2(22), pack(3, 32));
        } else if (system == Constellation.GALILEO && count == 8 && message.u1(2) == GALILEO_E5A) {
            broadcast.fnav(satellite, pack(8, 32));
        } else if (system == Constellation.GALILEO && (count == 8 || count == 9)) {
            pack(8, 32);
            broadcast.inav(satellite, words.at(114).put(120, words.from(128)).from(0)); // each half has four words
        }
        return true;
    }

    private Bits pack(int count, int bits) {
        words.at(0);
        for (int i = 0; i < count; i++) {
            words.put(bits, message.u4(8 + 4 * i));
        }
        return words.from(0);
    }
}
