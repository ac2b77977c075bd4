package org.phasefix.gnss;

import java.util.stream.IntStream;

/** A satellite, numbered as in RINEX: QZSS from 1 and SBAS as PRN less 100. There is one instance of each. */
public final class Satellite {
    /** The highest number in any system. */
    public static final int MAX_NUMBER = 64;

    /** The bound of {@link #index}. */
    public static final int COUNT = Constellation.ALL.size() * MAX_NUMBER;

    private static final Satellite[] ALL =
            IntStream.range(0, COUNT).mapToObj(Satellite::new).toArray(Satellite[]::new);

    private final int index;
    private final Constellation constellation;

    private Satellite(int index) {
        this.index = index;
        constellation = Constellation.ALL.get(index / MAX_NUMBER);
    }

    /**
     * Returns the satellite.
     *
     * @throws IllegalArgumentException unless the number is from 1 to {@link #MAX_NUMBER}
     */
    public static Satellite of(Constellation constellation, int number) {
        if (number < 1 || number > MAX_NUMBER) {
            throw new IllegalArgumentException("no such satellite: " + constellation + " " + number);
        }
        return ALL[constellation.ordinal() * MAX_NUMBER + number - 1];
    }

    /**
     * Returns the satellite of a name such as {@code G05}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Satellite parse(String name) {
        Constellation system = name.matches("[A-Z]\\d{1,2}") ? Constellation.ofLetter(name.charAt(0)) : null;
        if (system == null) {
            throw new IllegalArgumentException("no such satellite: " + name);
        }
        return of(system, Integer.parseInt(name.substring(1)));
    }

    static Satellite at(int index) {
        return ALL[index];
    }

    public Constellation constellation() {
        return constellation;
    }

    public int number() {
        return index % MAX_NUMBER + 1;
    }

    /** Returns a number below {@link #COUNT} for use as an array index. It may differ between releases. */
    public int index() {
        return index;
    }

    @Override
    public String toString() {
        return constellation.letter() + (number() < 10 ? "0" : "") + number();
    }
}
