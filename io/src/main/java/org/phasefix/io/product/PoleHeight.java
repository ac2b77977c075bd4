package org.phasefix.io.product;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.io.text.BadRecord;
import org.phasefix.rtk.internal.Codec;

/** Reads a pole's height in the unit that its cell, its row or its column names. */
final class PoleHeight {
    private static final Pattern CELL = Pattern.compile("(.*[\\d.,]) *([A-Za-z][A-Za-z .]{0,20})");

    /** In metres. A column that does not say whose height it holds is believed only up to the lesser. */
    private static final double TALLEST = 100;

    private static final double TALLEST_UNNAMED = 10;

    private enum Unit {
        SURVEY_FOOT(1200.0 / 3937, "us ?(survey )?(ft|foot|feet)|ft ?us|sft"),
        FOOT(0.3048, "i?ft|foot|feet"),
        CENTIMETRE(0.01, "cm|centimet(re|er)s?"),
        MILLIMETRE(0.001, "mm|millimet(re|er)s?"),
        METRE(1, "m|met(re|er)s?"),
        INCH(0.0254, "in$|inch(es)?");

        final double metres;
        final String names;

        Unit(double metres, String names) {
            this.metres = metres;
            this.names = names;
        }
    }

    private PoleHeight() {}

    /** Returns metres. The title is in lower case, and {@code isNamed} if it speaks of a pole or an antenna. */
    static double parse(String cell, String rowUnit, String title, boolean isNamed) throws BadRecord {
        Matcher withUnit = CELL.matcher(cell);
        boolean hasUnit = withUnit.matches();
        String stated = hasUnit ? withUnit.group(2) : rowUnit;
        double unit = stated.isEmpty() ? metres(title, 1) : metres(stated.toLowerCase(Locale.ROOT), Double.NaN);
        if (Double.isNaN(unit)) {
            throw new BadRecord("the unit '" + stated + "' is not known; use m, cm, mm, ft, usft or in");
        }
        String number = (hasUnit ? withUnit.group(1) : cell).replace(',', '.');
        double height = unit * Codec.readNumber(number, -TALLEST / unit, TALLEST / unit);
        if (!isNamed && Math.abs(height) > TALLEST_UNNAMED) {
            throw new BadRecord(cell + " is too much for a pole; if it is one, call its column pole_height");
        }
        return height;
    }

    private static double metres(String words, double usual) {
        for (Unit unit : Unit.values()) {
            if (words.matches(".*\\b(" + unit.names + ")\\b.*")) {
                return unit.metres;
            }
        }
        return usual;
    }
}
