package org.phasefix.io.rinex;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.phasefix.gnss.Satellite;
import org.phasefix.io.InputException;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Line;
import org.phasefix.io.text.LineSource;
import org.phasefix.io.text.TextBuffer;

/**
 * Turns Hatanaka's compact RINEX, versions 1 and 3, back into the lines of plain RINEX. Text is stored as its change
 * from the epoch before, and values as differences in time, so damage lasts until an arc starts anew.
 */
final class CompactRinex extends LineSource {
    private static final int FIELD = 16;
    private static final int VALUE = 14;
    private static final int LEGACY_FIELDS_PER_LINE = 5;
    private static final int LIST = 41;

    private final LineSource source;
    private final ObservationHeader header;
    private final Line epoch = new Line();
    private final Map<Integer, CompactArcs> satellites = new HashMap<>();
    private final TextBuffer number = new TextBuffer();
    private CompactArcs arcs = new CompactArcs();
    private boolean inHeader = true;
    private boolean synchronised;
    private long epochNumber;
    private int plainLines;
    private int count;

    /** What of the present epoch has been given out: satellites in its list, satellites' values, and their types. */
    private int listed;

    private int done;
    private int typesDone;

    CompactRinex(LineSource source, ObservationHeader header) {
        super(source.name(), source.warnings());
        this.source = source;
        this.header = header;
    }

    @Override
    protected boolean fill() throws IOException {
        if (listed < count) {
            line.clear(epoch.number());
            writeList();
        } else if (typesDone < arcs.types()) {
            line.clear(source.line().number());
            writeValues(0, LEGACY_FIELDS_PER_LINE);
        } else if (!fillFromSource()) {
            return false;
        }
        line.trim();
        return true;
    }

    private boolean fillFromSource() throws IOException {
        Line raw = source.line();
        while (source.advance()) {
            if (EpochLine.isFileStart(raw) && plainLines == 0) {
                inHeader = true;
                synchronised = false;
                done = count;
            }
            if (inHeader || plainLines > 0) {
                inHeader &= !raw.hasLabel("END OF HEADER");
                plainLines = Math.max(plainLines - 1, 0);
                line.copyFrom(raw);
                return true;
            }
            boolean fresh = raw.at(0) == (header.isLegacy() ? '&' : '>');
            if (done < count && !fresh) {
                decodeSatellite(raw);
                return true;
            }
            if ((fresh || (synchronised && raw.length() > 0)) && decodeEpoch(raw, fresh)) {
                return true;
            }
        }
        return false;
    }

    private boolean decodeEpoch(Line raw, boolean fresh) throws IOException {
        if (fresh) {
            epoch.clear(0);
            epochNumber++; // the gap in the numbers starts every arc anew
        }
        line.copyFrom(epoch);
        epoch.clear(raw.number());
        applyChange(line, raw, 0);
        for (int i = 0; i < line.length(); i++) {
            epoch.set(i, line.at(i));
        }
        count = 0;
        done = 0;
        listed = 0;
        try {
            boolean legacy = header.isLegacy();
            if (!EpochLine.isEpoch(epoch, legacy)) {
                throw new BadRecord("a compact epoch should start here");
            }
            line.copyFrom(epoch);
            synchronised = true;
            if (EpochLine.flag(epoch, legacy) > EpochLine.POWER_FAILURE) {
                plainLines = EpochLine.count(epoch, legacy);
                return true;
            }
            EpochLine.time(epoch, legacy);
            startObservations(EpochLine.count(epoch, legacy));
            return true;
        } catch (BadRecord bad) {
            damaged(raw.number(), new BadRecord(bad.getMessage() + ", and the epochs that build on it are lost"));
            synchronised = false;
            return false;
        }
    }

    private void startObservations(int satelliteCount) throws IOException {
        count = satelliteCount;
        epochNumber++;
        line.clear(epoch.number());
        for (int i = 0; i < (header.isLegacy() ? EpochLine.LEGACY_LIST : LIST); i++) {
            line.set(i, epoch.at(i));
        }
        if (header.isLegacy()) {
            writeList();
        } else {
            listed = count;
        }
        source.advance(); // the receiver's clock offset, which is not used
    }

    private void writeList() {
        int end = Math.min(count, listed + EpochLine.LEGACY_PER_LINE);
        for (int column = EpochLine.LEGACY_LIST, at = column + 3 * listed; at < EpochLine.LEGACY_LIST + 3 * end; at++) {
            line.set(column++, epoch.at(at));
        }
        listed = end;
    }

    private void decodeSatellite(Line raw) throws InputException {
        int name = (header.isLegacy() ? EpochLine.LEGACY_LIST : LIST) + 3 * done++;
        if (satellites.size() > 4 * Satellite.COUNT) {
            throw source.refusal("the file names more satellites than there are");
        }
        arcs = satellites.computeIfAbsent(
                epoch.at(name) << 16 | epoch.at(name + 1) << 8 | epoch.at(name + 2), key -> new CompactArcs());
        int types = header.typeCount(epoch.at(name));
        if (arcs.lastEpoch != epochNumber - 1 || arcs.types() != types) {
            arcs.restart(types);
        }
        arcs.lastEpoch = epochNumber;
        try {
            if (!source.isTerminated()) {
                throw new BadRecord("the last line is cut off");
            }
            decodeFields(raw, types);
        } catch (BadRecord bad) {
            damaged(
                    raw.number(),
                    new BadRecord(bad.getMessage() + ", and this satellite is lost until it starts anew"));
            arcs.restart(types);
        }
        line.clear(raw.number());
        typesDone = 0;
        for (int i = 0; i < 3 && !header.isLegacy(); i++) {
            line.set(i, epoch.at(name + i));
        }
        writeValues(header.isLegacy() ? 0 : 3, header.isLegacy() ? LEGACY_FIELDS_PER_LINE : types);
    }

    private void decodeFields(Line raw, int types) throws BadRecord {
        int at = 0;
        for (int type = 0; type < types; type++) {
            int end = at;
            while (raw.at(end) != ' ') {
                end++;
            }
            arcs.accept(type, raw, at, end);
            at = end + 1;
        }
        applyChange(arcs.flags, raw, at);
        for (int type = 0; type < types && header.isLegacy(); type++) {
            if (!arcs.isPresent(type)) { // version 1 clears the flags of a missing value
                arcs.flags.set(2 * type, ' ');
                arcs.flags.set(2 * type + 1, ' ');
            }
        }
    }

    private void writeValues(int firstColumn, int most) {
        int end = Math.min(arcs.types(), typesDone + most);
        for (int column = firstColumn; typesDone < end; typesDone++, column += FIELD) {
            if (arcs.isPresent(typesDone)) {
                number.clear().scaled(arcs.value(typesDone) % TextBuffer.powerOfTen(17), VALUE, 3);
                if (number.length() == VALUE) {
                    for (int i = 0; i < VALUE; i++) {
                        line.set(column + i, (char) number.bytes()[i]);
                    }
                    line.set(column + VALUE, arcs.flags.at(2 * typesDone));
                }
            }
        }
    }

    /** In a change, a blank keeps the old character and an ampersand makes it blank. */
    private static void applyChange(Line text, Line change, int from) {
        for (int i = from; i < change.length(); i++) {
            if (change.at(i) != ' ') {
                text.set(i - from, change.at(i) == '&' ? ' ' : change.at(i));
            }
        }
    }
}
