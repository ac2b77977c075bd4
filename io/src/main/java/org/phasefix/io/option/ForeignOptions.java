package org.phasefix.io.option;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** RTKLIB's keys and values that Phasefix does not have, and what becomes of each. */
final class ForeignOptions {
    private static final String OFF = "off|0|";

    /** Other names for keys that Phasefix has. */
    static final Map<String, List<String>> ALIASES = Map.of(
            "pos2-rejphase", List.of("pos2-rejionno"),
            "stats-errratio", List.of("stats-eratio1", "stats-eratio2", "stats-eratio5"),
            "stats-eratio3", List.of("stats-eratio5"));

    /** Keys that cannot change a relative solution: PPP's, the live server's, the tools', and tests always made. */
    private static final Set<String> WITHOUT_EFFECT = Set.of(
            "pos1-posopt1",
            "pos1-posopt3",
            "pos1-posopt4",
            "pos1-posopt5",
            "pos1-posopt6",
            "pos1-snrmask_l6",
            "pos1-snrmask_l7",
            "stats-eratio4",
            "ant1-maxaveep",
            "ant1-initrst",
            "pos2-armaxiter",
            "pos2-syncsol",
            "out-nmeaintv2",
            "stats-eratio6",
            "stats-errdoppler",
            "ant2-initrst",
            "misc-sbasatsel",
            "misc-pppopt",
            "misc-svrcycle",
            "misc-buffsize",
            "misc-navmsgsel",
            "misc-proxyaddr",
            "misc-fswapmargin",
            "misc-startcmd",
            "misc-stopcmd",
            "file-satantfile",
            "file-ionofile",
            "file-tempdir",
            "file-geexefile",
            "file-solstatfile",
            "file-tracefile",
            "file-cmdfile1",
            "file-cmdfile2",
            "file-cmdfile3");

    private static final Pattern SERVER_KEYS =
            Pattern.compile("(?!inpstr2-nmea(req|lat|lon|hgt)$)(console|(inp|out|log)str\\d)-\\w+");

    /** A key that would change the result unless it has one of its neutral values. */
    private record Lack(String neutral, String instead) {}

    private static final Map<String, Lack> LACKING = Map.of(
            "stats-errrcv", new Lack("0(\\.0*)?|", "the receiver's own noise estimates are not used"),
            "pos2-rejgdop", new Lack("30(\\.0*)?|0|", "out-maxsolstd limits solutions by their precision instead"),
            "pos2-gpsarmode", new Lack("on|1|", "GPS ambiguities are always resolved"),
            "pos2-rcvstds", new Lack(OFF, "the receiver's own noise estimates are not used"),
            "stats-weightmode", new Lack("elevation|snr|[01]|", "weights follow elevation and signal strength"),
            "pos1-snrmask", new Lack("0(\\.0*)?|", "use pos1-snrmask_r and pos1-snrmask_L1"),
            "pos1-codesmooth", new Lack(OFF, "codes are not smoothed"),
            "file-dcbfile", new Lack("", "code biases cancel between the receivers, but stay in single points"));

    /** Values that Phasefix lacks, and the nearest that it has. */
    private record Substitute(String key, String values, String instead) {}

    private static final List<Substitute> SUBSTITUTES = List.of(
            new Substitute("pos1-frequency", "[4-6]|l1\\+l5|l1\\+l2\\+(l5\\+|e5b).*|l1\\+2\\+3\\+.*", "l1+l2+l5"),
            new Substitute("pos1-soltype", "combined-nophasereset|3", "combined"),
            new Substitute("pos1-ionoopt", "sbas|ionex-tec|qzs-brdc|qzs-lex|stec|vtec_[se]f|gtec|[25-9]", "brdc"),
            new Substitute("pos2-armode", "ppp-ar(-ils)?|wlnl|tcar|[4-7]", "continuous"),
            new Substitute("pos1-tropopt", "sbas|ztd|ztdgrad|[256]", "saas"),
            new Substitute("pos1-sateph", "brdc\\+sbas|2", "brdc"));

    /** What a number means here, and what it meant before static-start was put in. */
    private static final Map<String, List<String>> MODES_IN_DOUBT = Map.of(
            "4",
            List.of("static-start", "movingbase"),
            "5",
            List.of("movingbase", "fixed"),
            "6",
            List.of("fixed", "ppp-kine"));

    private ForeignOptions() {}

    static Set<String> keys() {
        Set<String> keys = new TreeSet<>(WITHOUT_EFFECT);
        keys.addAll(LACKING.keySet());
        keys.addAll(ALIASES.keySet());
        return keys;
    }

    /** Says whether the key is RTKLIB's alone, and warns if its value would have changed the result. */
    static boolean absorbs(String key, String value, Consumer<String> warnings) {
        Lack lack = LACKING.get(key);
        if (lack != null && !value.toLowerCase(Locale.ROOT).matches(lack.neutral)) {
            warnings.accept(key + "=" + value + " is not supported; " + lack.instead);
        }
        return isForeign(key);
    }

    static boolean isForeign(String key) {
        return LACKING.containsKey(key)
                || WITHOUT_EFFECT.contains(key)
                || SERVER_KEYS.matcher(key).matches();
    }

    /**
     * Returns the value to use for one of Phasefix's keys, with a warning if it is not the one given.
     *
     * @throws IllegalArgumentException for PPP and SSR
     */
    static String translate(String key, String value, Consumer<String> warnings) {
        String word = value.toLowerCase(Locale.ROOT);
        if (key.equals("pos1-posmode") && word.matches("ppp.*|[789]")) {
            throw new IllegalArgumentException("Phasefix does relative positioning only, not PPP");
        }
        if (key.equals("pos1-posmode") && MODES_IN_DOUBT.containsKey(word)) {
            List<String> modes = MODES_IN_DOUBT.get(word);
            warnings.accept("mode " + word + " runs " + modes.getFirst() + ", as in RTKLIB-EX; in RTKLIB 2.4 it was "
                    + modes.getLast() + ". A mode's name leaves no doubt");
            return modes.getFirst();
        }
        if (key.equals("pos1-sateph") && word.matches(".*ssr.*|[34]")) {
            throw new IllegalArgumentException("Phasefix does not apply SSR corrections; use brdc or precise");
        }
        if (key.equals("pos1-exclsats") || key.startsWith("misc-rnxopt")) {
            return withoutLackingWords(key, value, warnings);
        }
        for (Substitute substitute : SUBSTITUTES) {
            if (substitute.key.equals(key) && word.matches(substitute.values)) {
                warnings.accept(key + "=" + value + " is not supported; using " + substitute.instead);
                return substitute.instead;
            }
        }
        return value;
    }

    /** RTKLIB can also force an unhealthy satellite in (+G05), choose systems (-SYS=) and shift phases (-GL2S+0.25). */
    private static String withoutLackingWords(String key, String value, Consumer<String> warnings) {
        return Pattern.compile("(?<!\\S)(\\+\\w+|-SYS=\\S*|-.L..[-+=][-+.\\d]+)")
                .matcher(value)
                .replaceAll(word -> {
                    warnings.accept(key + ": '" + word.group() + "' is not supported, and is left out");
                    return "";
                });
    }
}
