package org.phasefix.io.option;

import static org.phasefix.rtk.internal.Codec.SWITCH;
import static org.phasefix.rtk.internal.Codec.TEXT;
import static org.phasefix.rtk.internal.Codec.choice;
import static org.phasefix.rtk.internal.Codec.number;
import static org.phasefix.rtk.internal.Codec.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.phasefix.rtk.internal.Codec;

/** A setting of a run that is not the engine's: passes, output, sites and files. The keys are RTKLIB's. */
public record JobOption<T>(String key, String defaultText, Codec<T> codec) {
    public enum Passes {
        FORWARD,
        BACKWARD,
        COMBINED
    }

    public enum Format {
        LLH,
        XYZ,
        ENU,
        NMEA,
        CSV,
        GEOJSON
    }

    public enum TimeSystem {
        GPST,
        UTC,
        JST
    }

    public enum StatusLevel {
        OFF,
        STATES,
        RESIDUALS
    }

    public enum Edge {
        AUTO,
        FALLING,
        RISING
    }

    public enum GeoidModel {
        EGM96,
        EGM2008,
        OTHER
    }

    /** Where a receiver's position comes from. */
    public enum PositionSource {
        AUTO,
        LLH,
        XYZ,
        AVERAGE,
        STATION_LIST,
        HEADER,
        STREAM
    }

    private static final List<JobOption<?>> ALL = new ArrayList<>();

    public static final JobOption<Passes> PASSES =
            define("pos1-soltype", "forward", choice(Passes.values(), "forward|0", "backward|1", "combined|2"));
    public static final JobOption<Format> FORMAT = define(
            "out-solformat", "llh", choice(Format.values(), "llh|0", "xyz|1", "enu|2", "nmea|3", "csv", "geojson"));
    public static final JobOption<Boolean> HEADER = define("out-outhead", "on", SWITCH);
    public static final JobOption<Boolean> HEADER_OPTIONS = define("out-outopt", "off", SWITCH);
    public static final JobOption<Boolean> VELOCITY = define("out-outvel", "off", SWITCH);
    public static final JobOption<TimeSystem> TIME_SYSTEM =
            define("out-timesys", "gpst", choice(TimeSystem.values(), "gpst|0", "utc|1", "jst|2"));
    public static final JobOption<Boolean> CALENDAR_TIME = define("out-timeform", "tow", either("tow|0", "hms|1"));
    public static final JobOption<Integer> TIME_DECIMALS = define("out-timendec", "3", whole(0, 9));
    public static final JobOption<Boolean> SEXAGESIMAL = define("out-degform", "deg", either("deg|0", "dms|1"));
    public static final JobOption<String> SEPARATOR = define("out-fieldsep", "", TEXT);
    public static final JobOption<Boolean> SINGLE_FALLBACK = define("out-outsingle", "off", SWITCH);
    public static final JobOption<Double> MAX_SIGMA = define("out-maxsolstd", "0", number(0, 1e9));
    public static final JobOption<Boolean> ONE_STATIC = define("out-solstatic", "all", either("all|0", "single|1"));
    public static final JobOption<Double> NMEA_INTERVAL = define("out-nmeaintv1", "0", number(0, 86_400));
    public static final JobOption<StatusLevel> STATUS =
            define("out-outstat", "off", choice(StatusLevel.values(), "off|0", "state|1", "residual|2"));
    public static final SiteOptions ROVER = site("ant1-");
    public static final SiteOptions BASE = site("ant2-");
    public static final JobOption<Integer> AVERAGED_EPOCHS = define("ant2-maxaveep", "0", whole(0, Integer.MAX_VALUE));
    public static final JobOption<String> ANTENNA_FILE = define("file-rcvantfile", "", TEXT);
    public static final JobOption<String> STATION_FILE = define("file-staposfile", "", TEXT);
    public static final JobOption<String> POLE_FILE = define("file-eopfile", "", TEXT);
    public static final JobOption<String> LOADING_FILE = define("file-blqfile", "", TEXT);

    public static final JobOption<Boolean> ABOVE_GEOID =
            define("out-height", "ellipsoidal", either("ellipsoidal|0", "geodetic|1"));
    public static final JobOption<GeoidModel> GEOID = define(
            "out-geoid",
            "internal",
            choice(GeoidModel.values(), "internal|0|egm96|1", "egm08_2.5|2|egm08_1|3", "gsi2000|4"));
    public static final JobOption<String> GEOID_FILE = define("file-geoidfile", "", TEXT);
    public static final JobOption<String> OCCUPATION_FILE = define("file-occupations", "", TEXT);
    public static final JobOption<Double> SHUTTER_DELAY = define("misc-shutterdelay", "0", number(-10, 10));
    public static final JobOption<Edge> MARK_EDGE =
            define("misc-markedge", "auto", choice(Edge.values(), "auto", "falling", "rising"));
    public static final JobOption<Integer> MARK_PIN =
            define("misc-markpin", "auto", choice(new Integer[] {0, 1, 2}, "auto", "1|a", "2|b"));

    /** In milliseconds, as in RTKLIB. */
    public static final JobOption<Integer> SILENCE = define("misc-timeout", "10000", whole(0, Integer.MAX_VALUE));

    public static final JobOption<Integer> LONGEST_PAUSE =
            define("misc-reconnect", "10000", whole(0, Integer.MAX_VALUE));
    public static final JobOption<Integer> GGA_PERIOD = define("misc-nmeacycle", "5000", whole(0, Integer.MAX_VALUE));

    public static final JobOption<Boolean> FIXED_GGA =
            define("inpstr2-nmeareq", "single", either("single|2|off|0|reset|3", "latlon|1"));
    public static final List<JobOption<Double>> GGA_POSITION = List.of(
            define("inpstr2-nmealat", "0", number(-90, 90)),
            define("inpstr2-nmealon", "0", number(-360, 360)),
            define("inpstr2-nmeahgt", "0", number(-1e4, 1e5)));

    /** The options of one receiver's site. The offset is east, north, up. */
    public record SiteOptions(
            JobOption<PositionSource> source,
            List<JobOption<Double>> position,
            JobOption<String> antenna,
            List<JobOption<Double>> offset) {}

    public static List<JobOption<?>> all() {
        return List.copyOf(ALL);
    }

    private static Codec<Boolean> either(String no, String yes) {
        return choice(new Boolean[] {false, true}, no, yes);
    }

    private static SiteOptions site(String prefix) {
        return new SiteOptions(
                define(
                        prefix + "postype",
                        "auto",
                        choice(
                                PositionSource.values(),
                                "auto",
                                "llh|0",
                                "xyz|1",
                                "single|2",
                                "posfile|3",
                                "rinexhead|4",
                                "rtcm|5|raw|6")),
                Stream.of("pos1", "pos2", "pos3")
                        .map(key -> define(prefix + key, "0", number(-1e8, 1e8)))
                        .toList(),
                define(prefix + "anttype", "", TEXT),
                Stream.of("antdele", "antdeln", "antdelu")
                        .map(key -> define(prefix + key, "0", number(-1e4, 1e4)))
                        .toList());
    }

    private static <T> JobOption<T> define(String key, String defaultText, Codec<T> codec) {
        JobOption<T> option = new JobOption<>(key, defaultText, codec);
        ALL.add(option);
        return option;
    }
}
