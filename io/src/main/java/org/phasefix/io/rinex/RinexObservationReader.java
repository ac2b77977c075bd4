package org.phasefix.io.rinex;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Placement;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.InputException;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Reason;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.SatelliteField;

/** Streams the epochs of a RINEX 2, 3 or 4 observation file, plain or compact, as the file has them. */
public final class RinexObservationReader implements EpochSource {
    private static final int FIELD = 16;
    private static final int VALUE = 14;
    private static final int LEGACY_FIELDS_PER_LINE = 5;

    private final Input input;
    private final ObservationHeader header;
    private final LineSource lines;
    private final Line line;
    private final double[] values = new double[ObservationHeader.MAX_TYPES];
    private final int[] indicators = new int[ObservationHeader.MAX_TYPES];
    private final @Nullable Satellite[] listed = new Satellite[EpochLine.MAX_SATELLITES];
    private final EventMarks marks = new EventMarks();
    private final boolean compact;
    private long epochLine;
    private int epochFlags;

    /** Whether the lines up to the next epoch belong to damage that has been reported. */
    private boolean lost;

    private String occupation = "";
    private Placement placement = Placement.UNSTATED;

    public RinexObservationReader(Input input, Navigation navigation) throws IOException {
        this.input = input;
        header = new ObservationHeader(navigation);
        LineSource raw = input.lines();
        compact = raw.advancePastBlanks() && raw.line().hasLabel("CRINEX VERS   / TYPE");
        raw.pushBack();
        lines = compact ? new CompactRinex(raw, header) : raw;
        line = lines.line();
        readHeader();
        header.alignment.start();
        if (header.version < 2 || header.version >= 5) {
            throw new InputException(input.name() + ": " + header.station.format + " is not supported, only 2 to 4");
        }
    }

    @Override
    public StationInfo station() {
        return header.station;
    }

    @Override
    public void takeMarks(Consumer<Mark> taker) {
        marks.take(taker);
    }

    @Override
    public String place() {
        return lines.name() + ":" + epochLine;
    }

    @Override
    public boolean read(ObservationEpoch epoch) throws IOException {
        while (lines.advancePastBlanks()) {
            if (EpochLine.isEpoch(line, header.isLegacy())) {
                epochLine = line.number();
                lost = false;
                try {
                    if (readRecord(epoch)) {
                        return true;
                    }
                } catch (BadRecord bad) {
                    input.losses().drop(Reason.DAMAGED, 1, 0);
                    lose(epochLine, bad);
                }
            } else if (EpochLine.isFileStart(line)) {
                lines.pushBack();
                readHeader();
                header.alignment.start();
            } else if (!line.hasLabel("COMMENT")) {
                lose(line.number(), new BadRecord("an epoch should start here"));
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    private void lose(long lineNumber, BadRecord cause) {
        if (!lost) {
            lines.damaged(lineNumber, cause);
        }
        lost = true;
    }

    private void readHeader() throws IOException {
        boolean ended = false;
        while (!ended && lines.advancePastBlanks()) {
            ended = line.hasLabel("END OF HEADER");
            if (!ended && header.hasTypes() && startsEpoch() && !line.hasLabel("COMMENT")) {
                lines.pushBack();
                ended = true;
            } else {
                header.accept(lines);
            }
        }
        if (!header.hasTypes()) {
            throw lines.refusal(ended ? "the header lists no observation types" : "the file ends inside its header");
        }
        header.station.format += compact ? ", Hatanaka" : "";
        occupation = "";
        notePlacement();
    }

    /** Headers hold single points, so only an event's new position makes a marker of the same name another station. */
    private void notePlacement() {
        StationInfo station = header.station;
        Vector3 marker = station.hasPosition() ? station.position : new Vector3();
        placement = Placement.of("'" + station.marker + "'" + occupation, marker, station.antennaOffset)
                .withAntenna(station.antenna, null);
    }

    private boolean startsEpoch() {
        return EpochLine.isEpoch(line, header.isLegacy()) && line.isDigit(5) && line.isDigit(header.isLegacy() ? 2 : 3);
    }

    /** Returns false for a record that holds no observations. */
    private boolean readRecord(ObservationEpoch epoch) throws IOException, BadRecord {
        int flag = EpochLine.flag(line, header.isLegacy());
        int count = EpochLine.count(line, header.isLegacy());
        if (flag > EpochLine.POWER_FAILURE && flag < EpochLine.SLIP_RECORDS) {
            if (flag == EpochLine.EXTERNAL_EVENT) {
                readMark();
            }
            marks.noteFlag(flag);
            readEvent(count);
            return false;
        }
        epoch.reset(Calendar.toGps(header.timeSystem, EpochLine.time(line, header.isLegacy())));
        epoch.setPlacement(placement);
        marks.noteEpoch(epoch.time(), header.station);
        epochFlags = flag == EpochLine.POWER_FAILURE ? ObservationEpoch.LOST_LOCK : 0;
        if (header.isLegacy()) {
            readLegacySatellites(count, epoch);
        } else {
            readSatellites(count, epoch);
        }
        return flag != EpochLine.SLIP_RECORDS;
    }

    private void readMark() {
        try {
            marks.noteEvent(Calendar.toGps(header.timeSystem, EpochLine.time(line, header.isLegacy())));
        } catch (BadRecord bad) {
            lines.damaged(new BadRecord("the event mark has no valid time"));
        }
    }

    private void readEvent(int count) throws IOException {
        String name = header.station.marker;
        Vector3 position = new Vector3().set(header.station.position);
        header.station.position.set(0, 0, 0);
        for (int i = 0; i < count && lines.advance(); i++) {
            if (startsEpoch() && !line.hasLabel("COMMENT")) {
                lines.pushBack();
                break;
            }
            header.accept(lines);
        }
        if (!header.station.hasPosition() && header.station.marker.equals(name)) {
            header.station.position.set(position);
        }
        boolean stays = header.station.position.distance(position) == 0 && header.station.marker.equals(name);
        occupation = stays ? occupation : " from line " + epochLine;
        notePlacement();
    }

    private void readSatellites(int count, ObservationEpoch epoch) throws IOException {
        for (int i = 0; i < count; i++) {
            boolean more = lines.advancePastBlanks();
            if (!more || EpochLine.isEpoch(line, false) || EpochLine.isFileStart(line)) {
                if (more) {
                    lines.pushBack();
                }
                lose(epochLine, new BadRecord("the epoch lacks " + (count - i) + " of its " + count + " satellites"));
                return;
            }
            checkSatelliteCount(i + 1);
            try {
                Satellite satellite = SatelliteField.read(line, 0);
                if (satellite != null) {
                    readValues(3, 0, header.typeCount(satellite.constellation().letter()));
                    addSignals(satellite, epoch);
                }
            } catch (BadRecord bad) {
                lines.damaged(bad);
                lost = true;
            }
        }
    }

    /** Here values belong to satellites only by their order, so a missing line spoils the whole epoch. */
    private void readLegacySatellites(int count, ObservationEpoch epoch) throws IOException, BadRecord {
        checkSatelliteCount(count);
        for (int i = 0; i < count; i++) {
            if (i > 0 && i % EpochLine.LEGACY_PER_LINE == 0) {
                advanceInsideEpoch();
            }
            listed[i] = SatelliteField.read(line, EpochLine.LEGACY_LIST + 3 * (i % EpochLine.LEGACY_PER_LINE));
        }
        int types = header.typeCount(' ');
        for (int i = 0; i < count; i++) {
            Satellite satellite = listed[i];
            for (int first = 0; first < types; first += LEGACY_FIELDS_PER_LINE) {
                if (i == count - 1 && first > 0 && !hasMore()) {
                    line.clear(line.number()); // blank lines at the end of a file are often trimmed
                } else {
                    advanceInsideEpoch();
                }
                try {
                    readValues(0, first, Math.min(types, first + LEGACY_FIELDS_PER_LINE));
                } catch (BadRecord bad) {
                    lines.damaged(bad);
                    satellite = null;
                }
            }
            if (satellite != null) {
                addSignals(satellite, epoch);
            }
        }
    }

    private boolean hasMore() throws IOException {
        boolean more = lines.advance();
        if (more) {
            lines.pushBack();
        }
        return more;
    }

    private void advanceInsideEpoch() throws IOException, BadRecord {
        if (!lines.advance()) {
            throw new BadRecord("the file ends inside this epoch");
        }
        if (EpochLine.isEpoch(line, true) || EpochLine.isFileStart(line)) {
            lines.pushBack();
            throw new BadRecord("the epoch has too few lines");
        }
    }

    private void checkSatelliteCount(int count) throws InputException {
        if (count > EpochLine.MAX_SATELLITES) {
            throw lines.refusal("an epoch has more than the limit of " + EpochLine.MAX_SATELLITES + " satellites");
        }
    }

    /** Blank and zero both mean that nothing was measured. */
    private void readValues(int firstColumn, int from, int to) throws BadRecord {
        for (int type = from, column = firstColumn; type < to; type++, column += FIELD) {
            double value = line.number(column, column + VALUE);
            if (!Double.isNaN(value) && !line.isDigit(column + VALUE - 1)) {
                throw new BadRecord("the value '" + line.text(column, column + VALUE) + "' is cut off or misplaced");
            }
            values[type] = value == 0 ? Double.NaN : value;
            indicators[type] = line.isDigit(column + VALUE) ? line.at(column + VALUE) - '0' : 0;
        }
    }

    private void addSignals(Satellite satellite, ObservationEpoch epoch) throws InputException {
        ObservationHeader.Layout layout = header.layout(satellite.constellation());
        for (SignalColumns columns : layout.signals()) {
            double code = value(layout, columns.code);
            code = Double.isNaN(code) ? value(layout, columns.spareCode) : code;
            double phase = value(layout, columns.phase);
            if (Double.isNaN(code) && Double.isNaN(phase)) {
                continue;
            }
            int flags = epochFlags | (columns.phase < 0 ? 0 : indicators[columns.phase]);
            Band band = columns.signal.band();
            if ((band == Band.L1 || band == Band.L2) && header.squared[band == Band.L1 ? 0 : 1][satellite.index()]) {
                flags ^= ObservationEpoch.HALF_CYCLE; // RINEX 2's bit means the opposite of the header's factor
            }
            phase += header.alignment.cycles(satellite, columns.signal);
            flags |= header.alignment.flags(satellite, columns.signal);
            double doppler = value(layout, columns.doppler);
            if (!epoch.add(satellite, columns.signal, code, phase, doppler, value(layout, columns.snr), flags)) {
                throw lines.refusal("an epoch has more than the limit of " + epoch.size() + " signals");
            }
        }
    }

    private double value(ObservationHeader.Layout layout, int type) {
        return type < 0 ? Double.NaN : values[type] / layout.divisors()[type];
    }
}
