package org.phasefix.cli.flags;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.text.Failure;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import org.phasefix.rtk.Option;

/** The flags of {@code solve} that stand for options: those of {@code rnx2rtkp}, each with a long name too. */
public final class SettingFlags {
    private static final String NUMBER = "\\d*\\.?\\d+([eE]-?\\d+)?";
    private static final String SYSTEM_BITS = "GSREJCI";

    /** Keys and values, in the order given. */
    private final Map<String, String> values = new LinkedHashMap<>();

    private final Map<String, String> assignments = new LinkedHashMap<>();
    private final List<String> files = new ArrayList<>();
    private List<String> coordinates = List.of();
    private String coordinateKind = "";

    public void declare(FlagTable table) {
        table.value("-k --options", "FILE", "An RTKLIB option file. Flags override it.", files::add)
                .value("--set", "KEY=VALUE", "Any option of such a file.", this::assign);
        declareProcessing(table);
        declareOutput(table);
    }

    private void declareProcessing(FlagTable table) {
        table.value(
                        "-p --mode",
                        "MODE",
                        "0 single, 1 dgps, 2 kinematic (default), 3 static, 4 static-start, 5 movingbase,"
                                + " 6 fixed; number or name.",
                        key("pos1-posmode"))
                .value("-m --mask", "DEGREES", "The elevation mask.", key("pos1-elmask"))
                .value(
                        "-sys --systems",
                        "G,R,...",
                        "G GPS, R GLONASS, E Galileo, J QZSS, C BeiDou, I NavIC, S SBAS. Default: G,R,E,J,C.",
                        this::systems)
                .value("-f --bands", "N", "Bands for each system, 1 to 3 (default).", key("pos1-frequency"))
                .value(
                        "-v --ratio",
                        "RATIO",
                        "A fixed ratio threshold; 0 for no fixing. Default: by a fixed failure rate.",
                        this::ratio)
                .toggle("-b --backward", "Solve backward in time.", sets("pos1-soltype", "backward"))
                .toggle("-c --combined", "Solve both ways and combine.", sets("pos1-soltype", "combined"))
                .toggle("-i --instantaneous", "Resolve each epoch alone.", sets("pos2-armode", "instantaneous"))
                .toggle("-h --hold", "Fix and hold (the default).", sets("pos2-armode", "fix-and-hold"))
                .value("-bl --baseline", "LENGTH,SIGMA", "A moving baseline's length (m).", this::baseline)
                .words(
                        "-r --position-xyz",
                        "X Y Z",
                        "The base's ECEF position (m); in mode fixed, the rover's. Default: from the"
                                + " base's file, else averaged.",
                        xyz -> position("xyz", xyz))
                .words(
                        "-l --position-llh",
                        "LAT LON HEIGHT",
                        "The same in degrees and metres over the ellipsoid.",
                        llh -> position("llh", llh));
    }

    private void declareOutput(FlagTable table) {
        table.value("--format", "NAME", "llh (default), xyz, enu, nmea, csv or geojson.", key("out-solformat"))
                .toggle("-e --xyz", "Write ECEF positions.", sets("out-solformat", "xyz"))
                .toggle("-a --enu", "Write the baseline as east, north, up.", sets("out-solformat", "enu"))
                .toggle(
                        "-n --nmea",
                        "Write NMEA RMC and GGA, and HDT for a moving base.",
                        sets("out-solformat", "nmea"))
                .toggle("-g --dms", "Write angles as degrees, minutes and seconds.", sets("out-degform", "dms"))
                .toggle("-t --calendar", "Write dates, in place of week and second.", sets("out-timeform", "hms"))
                .toggle("-u --utc", "Write UTC, in place of GPS time.", sets("out-timesys", "utc"))
                .toggle(
                        "--geoid",
                        "Write heights above the geoid, by file-geoidfile or an installed EGM96.",
                        sets("out-height", "geodetic"))
                .value("--occupations", "FILE", "A CSV of name, start, end and pole height.", key("file-occupations"))
                .value("--shutter-delay", "SECONDS", "From an event mark to its exposure.", key("misc-shutterdelay"))
                .toggle("--velocity", "Write the velocity too.", sets("out-outvel", "on"))
                .value("-d --decimals", "N", "Decimals of the time. Default: 3.", key("out-timendec"))
                .value(
                        "-s --separator",
                        "TEXT",
                        "The field separator. Default: a blank.",
                        text -> values.put("out-fieldsep", text.replace("\t", "\\t")))
                .value(
                        "-y --status",
                        "LEVEL",
                        "Write OUTPUT.stat: 0 no, 1 the states, 2 the residuals too.",
                        key("out-outstat"));
    }

    /** RTKLIB's -bl takes two words. Only a number is taken as the second, since a file may follow the first. */
    public static List<String> joinBaseline(List<String> arguments) {
        List<String> words = new ArrayList<>(arguments);
        for (int i = 0; i + 2 < words.size(); i++) {
            if (words.get(i).equals("-bl")
                    && words.get(i + 1).matches(NUMBER)
                    && words.get(i + 2).matches(NUMBER)) {
                words.set(i + 1, words.get(i + 1) + "," + words.remove(i + 2));
            }
        }
        return words;
    }

    /** Returns the option files with the flags over them. An output's suffix sets the format if nothing else does. */
    public Settings settings(@Nullable Path output, Warnings warnings) throws IOException {
        Settings settings = new Settings();
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        String suffix = name.substring(name.lastIndexOf('.') + 1);
        if (Set.of("csv", "geojson", "nmea").contains(suffix)) {
            settings.set("out-solformat", suffix, warnings::warn);
        }
        for (String file : files) {
            try (Input input = Source.named(file).getFirst().open(warnings)) {
                OptionFile.read(input, settings);
            }
        }
        try {
            values.forEach((key, value) -> settings.set(key, value, warnings::warn));
            assignments.forEach((key, value) -> settings.set(key, value, warnings::warn));
            String site = settings.get(Option.MODE) == Mode.FIXED ? "ant1-" : "ant2-";
            for (int i = 0; i < coordinates.size(); i++) {
                settings.set(site + "postype", coordinateKind, warnings::warn);
                settings.set(site + "pos" + (i + 1), coordinates.get(i), warnings::warn);
            }
        } catch (IllegalArgumentException refused) {
            throw Failure.usage(refused.getMessage());
        }
        return settings;
    }

    private Consumer<String> key(String key) {
        return value -> values.put(key, value);
    }

    private Runnable sets(String key, String value) {
        return () -> values.put(key, value);
    }

    private void assign(String assignment) {
        String[] sides = assignment.split("=", 2);
        if (sides.length < 2) {
            throw new IllegalArgumentException("--set takes KEY=VALUE, not '" + assignment + "'");
        }
        assignments.put(sides[0], sides[1]);
    }

    private void systems(String letters) {
        int bits = 0;
        for (char letter : letters.toUpperCase(Locale.ROOT).replace(",", "").toCharArray()) {
            bits |= SYSTEM_BITS.indexOf(letter) < 0 ? -1 : 1 << SYSTEM_BITS.indexOf(letter);
        }
        if (bits <= 0) {
            throw new IllegalArgumentException("-sys takes letters from G, R, E, J, C, I and S, not '" + letters + "'");
        }
        values.put("pos1-navsys", String.valueOf(bits));
    }

    private void ratio(String threshold) {
        values.put("pos2-arthres", threshold);
        values.put("pos2-arthresmin", "");
        values.put("pos2-arthresmax", "");
    }

    private void baseline(String lengthAndSigma) {
        String[] parts = lengthAndSigma.split(",", 2);
        values.put("pos2-baselen", parts[0]);
        if (parts.length > 1) {
            values.put("pos2-basesig", parts[1]);
        }
    }

    private void position(String kind, List<String> given) {
        coordinateKind = kind;
        coordinates = given;
    }
}
