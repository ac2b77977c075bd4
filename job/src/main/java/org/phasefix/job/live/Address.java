package org.phasefix.job.live;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.job.JobException;

/**
 * Where a stream is, in RTKLIB's spelling. Its text never shows the user or the password.
 *
 * @param place a host, or a serial port with its settings
 * @param credentials user and password with a colon between them, or empty
 */
public record Address(String scheme, String place, int port, String mount, String credentials) {
    /** Gives the password of an address that has a user and none. */
    static final String PASSWORD_VARIABLE = "PHASEFIX_NTRIP_PASSWORD";

    /** Says whether an argument is meant as an address, and not as a file. */
    public static boolean isOne(String argument) {
        int end = argument.indexOf("://");
        return end > 1 && argument.indexOf('/') == end + 1;
    }

    /** Returns a text without what stands between a scheme and an at sign, however the address is misspelt. */
    public static String withoutSecrets(String text) {
        return text.indexOf('@') < 0 ? text : text.replaceAll("(?s)(\\w{2}:/+).*@", "$1");
    }

    /** Reads an address whose scheme must be one of those given. Nothing is decoded, so nothing can hide in it. */
    public static Address parse(String text, List<String> schemes) throws JobException {
        String scheme = text.substring(0, Math.max(text.indexOf("://"), 0)).toLowerCase(Locale.ROOT);
        if (!schemes.contains(scheme)) {
            throw refusal(text, "an address starts with " + String.join("://, ", schemes) + "://");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw refusal(scheme + "://", "the address holds a control character");
        }
        String rest = text.substring(scheme.length() + 3);
        int at = rest.lastIndexOf('@');
        String credentials = at < 0 ? "" : rest.substring(0, at);
        rest = rest.substring(at + 1).replaceFirst("#\\w*$", ""); // str2str's name of a format
        if (scheme.equals("serial")) {
            return new Address(scheme, rest, 0, "", "");
        }
        Matcher parts = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]*)(?::(\\d{0,5}))?(?:/([!-~]*))?")
                .matcher(rest);
        if (!parts.matches()) {
            throw refusal(scheme + "://", "expected host:port/MOUNT, in ASCII and without blanks");
        }
        String digits = Objects.requireNonNullElse(parts.group(2), "");
        int port = !digits.isEmpty()
                ? Integer.parseInt(digits)
                : scheme.equals("ntrip") ? 2101 : scheme.equals("ntrips") ? 443 : 0;
        if (port < 1 || port > 65_535 || (parts.group(1).isEmpty() && !scheme.equals("tcpsvr"))) {
            throw refusal(scheme + "://", "expected a host, and a port from 1 to 65535");
        }
        return new Address(
                scheme,
                parts.group(1),
                port,
                Objects.requireNonNullElse(parts.group(3), ""),
                withPassword(credentials));
    }

    String password() {
        return credentials.substring(credentials.indexOf(':') + 1);
    }

    @Override
    public String toString() {
        return scheme + "://" + place + (port > 0 ? ":" + port : "") + (mount.isEmpty() ? "" : "/" + mount);
    }

    private static String withPassword(String credentials) {
        if (credentials.isEmpty()
                || (credentials.contains(":") && credentials.indexOf(':') < credentials.length() - 1)) {
            return credentials;
        }
        return credentials.replace(":", "") + ":" + Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "");
    }

    private static JobException refusal(String text, String cause) {
        return new JobException(JobException.Kind.BAD_OPTIONS, withoutSecrets(text) + ": " + cause);
    }
}
