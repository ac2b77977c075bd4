package org.phasefix.io.input;

/** What a file holds, as its content shows. */
public enum Kind {
    OBSERVATION("observation", "a RINEX observation file"),
    NAVIGATION("navigation", "a RINEX navigation file"),
    RTCM("rtcm3", "an RTCM 3 stream"),
    UBX("ubx", "a u-blox UBX log"),
    SBF("sbf", "a Septentrio SBF log"),
    ORBITS("sp3", "an SP3 orbit file"),
    CLOCKS("clock", "a RINEX clock file"),
    ANTEX("antex", "an ANTEX antenna file"),
    NGS_ANTENNAS("ngs-antenna", "an NGS antenna file"),
    OCEAN_LOADING("blq", "a BLQ ocean loading file"),
    POLAR_MOTION("erp", "an ERP Earth rotation file"),
    SINEX("sinex", "a SINEX file of stations"),
    MARKS("mrk", "a DJI file of exposure times"),
    OCCUPATIONS("occupations", "a table of occupations"),
    OPTIONS("options", "an option file"),
    EMPTY("", "empty"),
    NOVATEL("", convertible("NovAtel", "nov")),
    JAVAD("", convertible("Javad or Topcon", "javad")),
    HEMISPHERE("", convertible("Hemisphere", "hemis")),
    SKYTRAQ("", convertible("SkyTraq", "stq")),
    ANDROID("", "a raw log of Android's GnssLogger; have the app log RINEX instead"),
    HTML("", "an HTML or XML page, perhaps the error page of a failed download"),
    NMEA("", "an NMEA log, which holds positions and no observations"),
    SOLUTION("", "a solution file, which holds positions and no observations"),
    OTHER_RINEX("", "a RINEX file with neither observations, ephemerides nor clocks"),
    OTHER_ARCHIVE("", "an xz, zstd, 7z, rar or tar archive; unpack it first"),
    UNKNOWN("", "not of any format that Phasefix reads; if it is a receiver's log, convert it to RINEX");

    private final String label;
    private final String description;

    Kind(String label, String description) {
        this.label = label;
        this.description = description;
    }

    private static String convertible(String maker, String format) {
        return "a raw " + maker + " log; convert it to RINEX first, with 'convbin -r " + format + " FILE'";
    }

    /** Returns the name that {@code inspect} prints; empty for a kind that cannot be read. */
    public String label() {
        return label;
    }

    /** Returns the words that follow "the file is". */
    public String description() {
        return description;
    }

    public boolean isReadable() {
        return !label.isEmpty();
    }

    public boolean hasObservations() {
        return this == OBSERVATION || isLog();
    }

    /** Says whether it is a receiver's log or stream, whose ephemerides and station may come at any point. */
    public boolean isLog() {
        return this == RTCM || this == UBX || this == SBF;
    }
}
