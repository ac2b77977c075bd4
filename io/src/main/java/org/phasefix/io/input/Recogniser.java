package org.phasefix.io.input;

import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.phasefix.io.binary.Framer;
import org.phasefix.io.binary.Protocol;

/** Tells the kind of a file from its first bytes. */
final class Recogniser {
    private Recogniser() {}

    /** Returns the kind if the first bytes prove it, else {@link Kind#UNKNOWN}. */
    static Kind certain(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        int label = text.indexOf("RINEX VERSION / TYPE");
        if (label >= 0) {
            String line = text.substring(text.lastIndexOf('\n', label) + 1, label);
            String type = line.substring(line.lastIndexOf('\r') + 1).replaceFirst("^[^0-9]*[0-9.]+\\s*", "") + " ";
            return switch (Character.toUpperCase(type.charAt(0))) {
                case 'O' -> Kind.OBSERVATION;
                case 'N', 'G', 'H', 'E', 'L', 'J' -> Kind.NAVIGATION;
                case 'C' -> Kind.CLOCKS;
                default -> Kind.OTHER_RINEX;
            };
        }
        if (text.contains("ANTEX VERSION / SYST")) {
            return Kind.ANTEX;
        }
        return log(head);
    }

    /** Returns the likeliest kind, from all the bytes that will be looked at. */
    static Kind likely(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1).replaceFirst("^\u00EF\u00BB\u00BF", "");
        if (text.isBlank()) {
            return Kind.EMPTY;
        } else if (finds(text, "\\A\\s*#[a-d ][PV ]\\d{4} ")) {
            return Kind.ORBITS;
        } else if (finds(text, "(?m)^\\d+\\s+[-\\d.]+\\s+\\[-?\\d+]\\s+-?\\d+,N\\s")) {
            return Kind.MARKS;
        } else if (finds(text, "(?i)\\A\\W?(name|point)\\W+start\\W+end\\b")) {
            return Kind.OCCUPATIONS;
        } else if (finds(text, "\\A(\\xFD7zXZ|\\(\\xB5/\\xFD|7z\\xBC\\xAF|Rar!)") || text.startsWith("ustar", 257)) {
            return Kind.OTHER_ARCHIVE;
        } else if (finds(text, "(?i)\\A\\s*<(!doctype|html|head|body|\\?xml)")) {
            return Kind.HTML;
        } else if (text.contains("ant_info.") || text.contains("| L1 Offset (mm)")) {
            return Kind.NGS_ANTENNAS;
        } else if (finds(text, "(?im)^[ \\t]*(pos[12]|out|ant[12]|stats|misc|file)-\\w+[ \\t]*=")) {
            return Kind.OPTIONS;
        } else if (text.startsWith("$$")) {
            return Kind.OCEAN_LOADING;
        } else if (finds(text, "(?i)MJD\\s+X(-?P|\\s+Y)")) {
            return Kind.POLAR_MOTION;
        } else if (text.startsWith("%=SNX")) {
            return Kind.SINEX;
        } else if (finds(text, "\\xAAD\\x12\\x1C|(?m)^#RANGE(CMP\\d?)?A,")) {
            return Kind.NOVATEL;
        } else if (text.startsWith("JP055")) {
            return Kind.JAVAD;
        } else if (text.contains("$BIN")) {
            return Kind.HEMISPHERE;
        } else if (finds(text, "\\r\\n\\xA0\\xA1")) {
            return Kind.SKYTRAQ;
        } else if (finds(text, "(?m)^#? ?Raw,")) {
            return Kind.ANDROID;
        } else if (finds(text, "(?m)^\\$G[A-Z]{4},")) {
            return Kind.NMEA;
        }
        return finds(text, "(?m)^% +(program|GPST|UTC)") ? Kind.SOLUTION : Kind.UNKNOWN;
    }

    private static boolean finds(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).find();
    }

    /** A log goes by the protocol of its observations, or else by the first in the order RTCM, UBX, SBF. */
    private static Kind log(byte[] head) {
        Set<Protocol> framed = EnumSet.noneOf(Protocol.class);
        Set<Protocol> observing = EnumSet.noneOf(Protocol.class);
        Framer.scan(
                head,
                (protocol, frame, at, length) ->
                        (protocol.isOwnObservation(frame, at) ? observing : framed).add(protocol));
        return (observing.isEmpty() ? framed : observing)
                .stream()
                        .findFirst()
                        .map(protocol -> Kind.valueOf(protocol.name()))
                        .orElse(Kind.UNKNOWN);
    }
}
