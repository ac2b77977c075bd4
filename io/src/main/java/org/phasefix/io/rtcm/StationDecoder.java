package org.phasefix.io.rtcm;

import java.util.List;
import java.util.Objects;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.binary.Bits;
import org.phasefix.io.binary.LogListener;
import org.phasefix.io.input.GlonassAlignment;
import org.phasefix.rtk.Site;

/** Decodes the station's position (1005, 1006), its equipment (1007, 1008, 1033) and its GLONASS biases (1230). */
final class StationDecoder {
    private static final List<String> BIAS_SIGNALS = List.of("1C", "1P", "2C", "2P");
    private static final double METRES_PER_UNIT = 1e-4;

    private final LogListener listener;
    private final GlonassAlignment alignment;
    private final StationTracker stations;
    private final Vector3 position = new Vector3();

    /** The antenna, its serial number, the receiver, its firmware and its serial number. */
    private final String[] texts = {"", "", "", "", ""};

    private final char[] characters = new char[255];

    StationDecoder(LogListener listener, StationTracker stations, GlonassAlignment alignment) {
        this.stations = stations;
        this.listener = listener;
        this.alignment = alignment;
    }

    static boolean handles(int type) {
        return (type >= 1005 && type <= 1008) || type == 1033 || type == 1230;
    }

    /** Returns false if the message is malformed. */
    boolean decode(int type, Bits bits) {
        int number = bits.integer(12);
        switch (type) {
            case 1005, 1006 -> readPosition(number, bits, type == 1006);
            case 1230 -> readBiases(bits);
            default -> readEquipment(number, bits, type == 1007 ? 1 : type == 1008 ? 2 : texts.length);
        }
        return !bits.isOverrun();
    }

    private void readPosition(int number, Bits bits, boolean hasHeight) {
        bits.skip(10);
        position.x = bits.signed(38) * METRES_PER_UNIT;
        bits.skip(2);
        position.y = bits.signed(38) * METRES_PER_UNIT;
        bits.skip(2);
        position.z = bits.signed(38) * METRES_PER_UNIT;
        double height = hasHeight ? bits.integer(16) * METRES_PER_UNIT : 0;
        if (!bits.isOverrun() && Site.isOnEarth(position)) { // a base that is still surveying itself sends zeros
            stations.announce(number, position, height);
        }
    }

    private void readBiases(Bits bits) {
        boolean aligned = bits.flag();
        bits.skip(3);
        int mask = bits.integer(4);
        for (int i = 0; i < BIAS_SIGNALS.size(); i++) {
            double bias = (mask >> (3 - i) & 1) == 0 ? Double.NaN : bits.optional(16, 0.02);
            if (!bits.isOverrun() && !Double.isNaN(bias)) {
                Signal signal = Objects.requireNonNull(Signal.ofCode(Constellation.GLONASS, BIAS_SIGNALS.get(i)));
                alignment.set(signal, aligned ? 0 : bias);
                listener.glonassBias(signal, bias);
            }
        }
    }

    /** Strings are made only when the text changes. */
    private void readEquipment(int number, Bits bits, int count) {
        for (int i = 0; i < count; i++) {
            int length = bits.integer(8);
            boolean same = length == texts[i].length();
            for (int at = 0; at < length; at++) {
                characters[at] = (char) bits.integer(8);
                same = same && characters[at] == texts[i].charAt(at);
            }
            bits.skip(i == 0 ? 8 : 0); // the antenna's set-up number
            if (bits.isOverrun()) {
                return;
            }
            texts[i] = same ? texts[i] : new String(characters, 0, length);
        }
        stations.equip(number, texts[0]);
        listener.equipment(texts[0], texts[2]);
    }
}
