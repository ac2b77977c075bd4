package org.phasefix.cli.flags;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phasefix.cli.text.Failure;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Mode;
import picocli.CommandLine.Option;

/** The flags of {@code solve} that stand for options: those of {@code rnx2rtkp}, each with a long name too. */
public final class SettingFlags {
    private static final String NUMBER = "\\d*\\.?\\d+([eE]-?\\d+)?";

    private static final String SYSTEM_BITS = "GSREJCI";

    /** Keys and values, in the order given. */
    private final Map<String, String> values = new LinkedHashMap<>();

    private List<String> coordinates = List.of();
    private String coordinateKind = "";

    @Option(
            names = {"-k", "--options"},
            paramLabel = "FILE",
            description = "An RTKLIB option file. Flags override it.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any option of such a file.")
    private Map<String, String> assignments = new LinkedHashMap<>();

    @Option(
            names = {"-p", "--mode"},
            paramLabel = "MODE",
            description = "0 single, 1 dgps, 2 kinematic (default), 3 static, 4 static-start, 5 movingbase,"
                    + " 6 fixed; number or name.")
    public void mode(String mode) {
        values.put("pos1-posmode", mode);
    }

    @Option(
            names = {"-m", "--mask"},
            paramLabel = "DEGREES",
            description = "The elevation mask.")
    public void mask(String degrees) {
        values.put("pos1-elmask", degrees);
    }

    @Option(
            names = {"-sys", "--systems"},
            paramLabel = "G,R,...",
            description = "G GPS, R GLONASS, E Galileo, J QZSS, C BeiDou, I NavIC, S SBAS. Default: G,R,E,J,C.")
    public void systems(String letters) {
        int bits = 0;
        for (char letter : letters.toUpperCase(Locale.ROOT).replace(",", "").toCharArray()) {
            bits |= SYSTEM_BITS.indexOf(letter) < 0 ? -1 : 1 << SYSTEM_BITS.indexOf(letter);
        }
        if (bits <= 0) {
            throw new IllegalArgumentException("-sys takes letters from G, R, E, J, C, I and S, not '" + letters + "'");
        }
        values.put("pos1-navsys", String.valueOf(bits));
    }

    @Option(
            names = {"-f", "--bands"},
            paramLabel = "N",
            description = "Bands for each system, 1 to 3 (default).")
    public void bands(String count) {
        values.put("pos1-frequency", count);
    }

    @Option(
            names = {"-v", "--ratio"},
            paramLabel = "RATIO",
            description = "A fixed ratio threshold; 0 for no fixing. Default: by a fixed failure rate.")
    public void ratio(String threshold) {
        values.put("pos2-arthres", threshold);
        values.put("pos2-arthresmin", "");
        values.put("pos2-arthresmax", "");
    }

    @Option(
            names = {"-b", "--backward"},
            description = "Solve backward in time.")
    public void backward(boolean on) {
        put(on, "pos1-soltype", "backward");
    }

    @Option(
            names = {"-c", "--combined"},
            description = "Solve both ways and combine.")
    public void combined(boolean on) {
        put(on, "pos1-soltype", "combined");
    }

    @Option(
            names = {"-i", "--instantaneous"},
            description = "Resolve each epoch alone.")
    public void instantaneous(boolean on) {
        put(on, "pos2-armode", "instantaneous");
    }

    @Option(
            names = {"-h", "--hold"},
            description = "Fix and hold (the default).")
    public void hold(boolean on) {
        put(on, "pos2-armode", "fix-and-hold");
    }

    /** RTKLIB's -bl takes two words. Only a number is taken as the second, since a file may follow the first. */
    public static String[] joinBaseline(String[] arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        for (int i = 0; i + 2 < words.size(); i++) {
            if (words.get(i).equals("-bl")
                    && words.get(i + 1).matches(NUMBER)
                    && words.get(i + 2).matches(NUMBER)) {
                words.set(i + 1, words.get(i + 1) + "," + words.remove(i + 2));
            }
        }
        return words.toArray(String[]::new);
    }

    @Option(
            names = {"-bl", "--baseline"},
            paramLabel = "LENGTH,SIGMA",
            description = "A moving baseline's length (m).")
    public void baseline(String lengthAndSigma) {
        String[] parts = lengthAndSigma.split(",", 2);
        values.put("pos2-baselen", parts[0]);
        put(parts.length > 1, "pos2-basesig", parts[parts.length - 1]);
    }

    @Option(
            names = {"-r", "--position-xyz"},
            arity = "3",
            paramLabel = "X Y Z",
            hideParamSyntax = true,
            description = "The base's ECEF position (m); in mode fixed, the rover's. Default: from the"
                    + " base's file, else averaged.")
    public void ecef(List<String> xyz) {
        position("xyz", xyz);
    }

    @Option(
            names = {"-l", "--position-llh"},
            arity = "3",
            paramLabel = "LAT LON HEIGHT",
            hideParamSyntax = true,
            description = "The same in degrees and metres over the ellipsoid.")
    public void geodetic(List<String> llh) {
        position("llh", llh);
    }

    @Option(names = "--format", paramLabel = "NAME", description = "llh (default), xyz, enu, nmea, csv or geojson.")
    public void format(String name) {
        values.put("out-solformat", name);
    }

    @Option(
            names = {"-e", "--xyz"},
            description = "Write ECEF positions.")
    public void xyz(boolean on) {
        put(on, "out-solformat", "xyz");
    }

    @Option(
            names = {"-a", "--enu"},
            description = "Write the baseline as east, north, up.")
    public void enu(boolean on) {
        put(on, "out-solformat", "enu");
    }

    @Option(
            names = {"-n", "--nmea"},
            description = "Write NMEA RMC and GGA, and HDT for a moving base.")
    public void nmea(boolean on) {
        put(on, "out-solformat", "nmea");
    }

    @Option(
            names = {"-g", "--dms"},
            description = "Write angles as degrees, minutes and seconds.")
    public void dms(boolean on) {
        put(on, "out-degform", "dms");
    }

    @Option(
            names = {"-t", "--calendar"},
            description = "Write dates, in place of week and second.")
    public void calendar(boolean on) {
        put(on, "out-timeform", "hms");
    }

    @Option(
            names = {"-u", "--utc"},
            description = "Write UTC, in place of GPS time.")
    public void utc(boolean on) {
        put(on, "out-timesys", "utc");
    }

    @Option(names = "--geoid", description = "Write heights above the geoid, by file-geoidfile or an installed EGM96.")
    public void geoid(boolean on) {
        put(on, "out-height", "geodetic");
    }

    @Option(names = "--occupations", paramLabel = "FILE", description = "A CSV of name, start, end and pole height.")
    public void occupations(String file) {
        values.put("file-occupations", file);
    }

    @Option(names = "--shutter-delay", paramLabel = "SECONDS", description = "From an event mark to its exposure.")
    public void shutterDelay(String seconds) {
        values.put("misc-shutterdelay", seconds);
    }

    @Option(names = "--velocity", description = "Write the velocity too.")
    public void velocity(boolean on) {
        put(on, "out-outvel", "on");
    }

    @Option(
            names = {"-d", "--decimals"},
            paramLabel = "N",
            description = "Decimals of the time. Default: 3.")
    public void decimals(String count) {
        values.put("out-timendec", count);
    }

    @Option(
            names = {"-s", "--separator"},
            paramLabel = "TEXT",
            description = "The field separator. Default: a blank.")
    public void separator(String text) {
        values.put("out-fieldsep", text.replace("\t", "\\t"));
    }

    @Option(
            names = {"-y", "--status"},
            paramLabel = "LEVEL",
            description = "Write OUTPUT.stat: 0 no, 1 the states, 2 the residuals too.")
    public void status(String level) {
        values.put("out-outstat", level);
    }

    /** Returns the option files with the flags over them. An output's suffix sets the format if nothing else does. */
    public Settings settings(@Nullable Path output, Warnings warnings) throws IOException {
        Settings settings = new Settings();
        String suffix = String.valueOf(output).toLowerCase(Locale.ROOT).replaceFirst(".*\\.", "");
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
            String site = settings.get(org.phasefix.rtk.Option.MODE) == Mode.FIXED ? "ant1-" : "ant2-";
            for (int i = 0; i < coordinates.size(); i++) {
                settings.set(site + "postype", coordinateKind, warnings::warn);
                settings.set(site + "pos" + (i + 1), coordinates.get(i), warnings::warn);
            }
        } catch (IllegalArgumentException refused) {
            throw Failure.usage(refused.getMessage());
        }
        return settings;
    }

    private void position(String kind, List<String> given) {
        if (given.size() >= 3) {
            coordinateKind = kind;
            coordinates = List.copyOf(given.subList(given.size() - 3, given.size()));
        }
    }

    private void put(boolean wanted, String key, String value) {
        if (wanted) {
            values.put(key, value);
        }
    }
}
