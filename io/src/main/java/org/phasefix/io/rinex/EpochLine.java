package org.phasefix.io.rinex;

import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;
import org.phasefix.io.text.Line;

/** The line that starts a record of a RINEX observation file. */
final class EpochLine {
    /** Four times the satellites that are ever in view. */
    static final int MAX_SATELLITES = 256;

    static final int POWER_FAILURE = 1;
    static final int START_MOVING = 2;
    static final int NEW_OCCUPATION = 3;
    static final int EXTERNAL_EVENT = 5;
    static final int SLIP_RECORDS = 6;

    /** Where RINEX 2 lists the satellites, twelve to a line. */
    static final int LEGACY_LIST = 32;

    static final int LEGACY_PER_LINE = 12;

    private static final int EVENT_LENGTH = 35;

    private EpochLine() {}

    /** RINEX 2 has no mark, but its pattern of blanks and digits is one that no line of values has. */
    static boolean isEpoch(Line line, boolean legacy) {
        if (!legacy) {
            return line.at(0) == '>' || isBareEvent(line);
        }
        if (!line.isBlank(26, 28) || !line.isDigit(28) || line.at(0) != ' ') {
            return false;
        }
        boolean dated = line.isDigit(2)
                && line.at(3) == ' '
                && line.isDigit(5)
                && line.at(6) == ' '
                && line.isDigit(8)
                && line.at(9) == ' '
                && line.at(12) == ' ';
        return dated
                || (line.isBlank(0, 26) && line.length() <= LEGACY_LIST && line.at(28) > '1' && line.at(29) != '.');
    }

    /** RTKLIB 2.4.3 writes an event that has no date without its mark, too. */
    private static boolean isBareEvent(Line line) {
        return line.at(0) == ' '
                && line.length() <= EVENT_LENGTH
                && line.isBlank(0, 31)
                && line.at(31) >= '0' + START_MOVING
                && line.at(31) < '0' + EXTERNAL_EVENT
                && line.isDigit(EVENT_LENGTH - 1);
    }

    /** Says whether another file starts here. */
    static boolean isFileStart(Line line) {
        return line.hasLabel("RINEX VERSION / TYPE") || line.hasLabel("CRINEX VERS   / TYPE");
    }

    static int flag(Line line, boolean legacy) throws BadRecord {
        int column = legacy ? 28 : 31;
        int flag = line.at(column) == ' ' ? 0 : line.at(column) - '0';
        if (flag < 0 || flag > SLIP_RECORDS) {
            throw new BadRecord("'" + line.text(column, column + 1) + "' is not an epoch flag");
        }
        return flag;
    }

    /** Returns the number of satellites, or of special lines. */
    static int count(Line line, boolean legacy) throws BadRecord {
        int column = legacy ? 29 : 32;
        if (line.length() <= column && flag(line, legacy) <= POWER_FAILURE) {
            throw new BadRecord("the epoch line is cut off");
        }
        return Math.max(0, (int) line.numberOrZero(column, column + 3));
    }

    /** Returns the time as the file's time system reads it. */
    static long time(Line line, boolean legacy) throws BadRecord {
        int month = legacy ? 3 : 6;
        return Calendar.time(
                line.integer(1, month),
                line.integer(month, month + 3),
                line.integer(month + 3, month + 6),
                line.integer(month + 6, month + 9),
                line.integer(month + 9, month + 12),
                line.number(month + 12, month + 23));
    }
}
