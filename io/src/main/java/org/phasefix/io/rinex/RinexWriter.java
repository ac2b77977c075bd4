package org.phasefix.io.rinex;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Signal;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Klobuchar;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.CivilTime;
import org.phasefix.io.text.TextBuffer;

/** Writes RINEX 3.04 observation and navigation files. */
public final class RinexWriter {
    private static final int TYPES_PER_LINE = 13;
    private static final int SLOTS_PER_LINE = 8;

    private final OutputStream out;
    private final Map<Constellation, List<Signal>> signals;
    private final TextBuffer text = new TextBuffer();
    private final CivilTime civil = new CivilTime();

    /** Takes the stream of an observation file, and the signals that it will hold. */
    public RinexWriter(OutputStream out, Map<Constellation, List<Signal>> signals) {
        this.out = out;
        this.signals = signals;
    }

    public void writeHeader(StationInfo station, long firstEpoch, Navigation navigation) throws IOException {
        StringBuilder header = start("OBSERVATION DATA    M");
        Vector3 position = station.position;
        Vector3 offset = station.antennaOffset;
        line(header, "MARKER NAME", "%s", station.marker);
        line(header, "OBSERVER / AGENCY", "");
        line(header, "REC # / TYPE / VERS", "%-20s%-20s", station.receiverSerial, station.receiver);
        line(header, "ANT # / TYPE", "%-20s%-20s", "", station.antenna);
        line(header, "APPROX POSITION XYZ", "%14.4f%14.4f%14.4f", position.x, position.y, position.z);
        line(header, "ANTENNA: DELTA H/E/N", "%14.4f%14.4f%14.4f", offset.z, offset.x, offset.y);
        signals.forEach((system, list) -> {
            List<String> types = list.stream()
                    .flatMap(signal -> Stream.of(" C", " L", " D", " S").map(kind -> kind + signal))
                    .toList();
            String first = String.format(Locale.ROOT, "%c%5d", system.letter(), types.size());
            wrap(header, "SYS / # / OBS TYPES", first, types, TYPES_PER_LINE);
        });
        civil.set(firstEpoch);
        line(
                header,
                "TIME OF FIRST OBS",
                "%6d%6d%6d%6d%6d%13.7f     GPS",
                civil.year,
                civil.month,
                civil.day,
                civil.hour,
                civil.minute,
                GpsTime.seconds(civil.nanoOfMinute));
        List<String> slots = IntStream.rangeClosed(1, Satellite.MAX_NUMBER)
                .mapToObj(number -> Satellite.of(Constellation.GLONASS, number))
                .filter(satellite -> navigation.glonassChannel(satellite) != Navigation.UNKNOWN_CHANNEL)
                .map(satellite -> String.format(Locale.ROOT, " %s%3d", satellite, navigation.glonassChannel(satellite)))
                .toList();
        wrap(header, "GLONASS SLOT / FRQ #", String.format(Locale.ROOT, "%3d", slots.size()), slots, SLOTS_PER_LINE);
        line(header, "END OF HEADER", "");
        out.write(header.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Writes an epoch in which each satellite's rows stand together. */
    public void write(ObservationEpoch epoch) throws IOException {
        int satellites = 0;
        for (int row = 0; row < epoch.size(); row = endOfSatellite(epoch, row)) {
            satellites++;
        }
        civil.set(CivilTime.round(epoch.time(), 7));
        text.clear()
                .add("> ")
                .zeroPadded(civil.year, 4)
                .add(' ')
                .zeroPadded(civil.month, 2)
                .add(' ');
        text.zeroPadded(civil.day, 2)
                .add(' ')
                .zeroPadded(civil.hour, 2)
                .add(' ')
                .zeroPadded(civil.minute, 2);
        text.scaled(civil.nanoOfMinute / 100, 11, 7)
                .add("  0")
                .integer(satellites, 3)
                .add('\n');
        for (int first = 0, end; first < epoch.size(); first = end) {
            end = endOfSatellite(epoch, first);
            text.add(epoch.satellite(first));
            for (Signal signal : signals.getOrDefault(epoch.satellite(first).constellation(), List.of())) {
                int row = first;
                while (row < end && epoch.signal(row).index() != signal.index()) {
                    row++;
                }
                value(row < end ? epoch.pseudorange(row) : Double.NaN, 0);
                value(row < end ? epoch.phase(row) : Double.NaN, row < end ? epoch.flags(row) : 0);
                value(row < end ? epoch.doppler(row) : Double.NaN, 0);
                value(row < end ? epoch.snr(row) : Double.NaN, 0);
            }
            text.add('\n');
        }
        text.writeTo(out);
    }

    /** Writes a whole navigation file. */
    public static void writeNavigation(Navigation navigation, OutputStream out) throws IOException {
        StringBuilder file = start("N: GNSS NAV DATA    M: MIXED");
        Klobuchar k = navigation.ionosphere();
        String coefficients = "%s %12.4E%12.4E%12.4E%12.4E";
        line(file, "IONOSPHERIC CORR", coefficients, "GPSA", k.alpha0(), k.alpha1(), k.alpha2(), k.alpha3());
        line(file, "IONOSPHERIC CORR", coefficients, "GPSB", k.beta0(), k.beta1(), k.beta2(), k.beta3());
        line(file, "END OF HEADER", "");
        for (Ephemeris ephemeris : navigation.ephemerides()) {
            LocalDateTime date = GpsTime.toCalendar(NavigationRecord.reading(ephemeris));
            file.append(
                    String.format(Locale.ROOT, "%s %2$tY %2$tm %2$td %2$tH %2$tM %2$tS", ephemeris.satellite(), date));
            double[] values = NavigationRecord.toValues(ephemeris);
            for (int i = 0; i < values.length; i++) {
                file.append(i % 4 == 3 ? "\n    " : "").append(String.format(Locale.ROOT, "%19.12E", values[i]));
            }
            file.append('\n');
        }
        out.write(file.toString().getBytes(StandardCharsets.US_ASCII));
    }

    private static int endOfSatellite(ObservationEpoch epoch, int first) {
        int end = first;
        while (end < epoch.size()
                && epoch.satellite(end).index() == epoch.satellite(first).index()) {
            end++;
        }
        return end;
    }

    private void value(double value, int flags) {
        if (Double.isNaN(value)) {
            text.blanks(16);
        } else {
            text.fixed(value, 14, 3)
                    .add(flags == 0 ? ' ' : (char) ('0' + flags))
                    .add(' ');
        }
    }

    private static StringBuilder start(String type) {
        StringBuilder header = new StringBuilder();
        line(header, "RINEX VERSION / TYPE", "     3.04           %s", type);
        line(header, "PGM / RUN BY / DATE", "Phasefix");
        return header;
    }

    private static void wrap(StringBuilder header, String label, String first, List<String> items, int perLine) {
        for (int from = 0; from < items.size(); from += perLine) {
            String lead = from == 0 ? first : " ".repeat(first.length());
            line(
                    header,
                    label,
                    "%s%s",
                    lead,
                    String.join("", items.subList(from, Math.min(items.size(), from + perLine))));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void line(StringBuilder header, String label, String format, Object... values) {
        header.append(String.format("%-60.60s%s\n", String.format(Locale.ROOT, format, values), label));
    }
}
