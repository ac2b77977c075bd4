package org.phasefix.job.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.phasefix.io.Geoid;
import org.phasefix.io.InputException;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.Heights;
import org.phasefix.io.text.Warnings;

/** Finds the grid that the options ask for, among PROJ's if they name no file. */
public final class GeoidFinder {
    private GeoidFinder() {}

    public static Heights heights(Settings settings, Warnings warnings) throws IOException {
        String file = settings.get(JobOption.GEOID_FILE);
        if (!settings.get(JobOption.ABOVE_GEOID)) {
            if (!file.isEmpty()) {
                warnings.warn("file-geoidfile is not used unless out-height=geodetic");
            }
            return new Heights(null);
        }
        List<String> names = !file.isEmpty()
                ? List.of(file)
                : switch (settings.get(JobOption.GEOID)) {
                    case EGM96 -> List.of("us_nga_egm96_15.tif", "egm96_15.gtx");
                    case EGM2008 -> List.of("us_nga_egm08_25.tif", "egm08_25.gtx");
                    case OTHER -> List.of("jp_gsi_gsigeo2011.tif");
                };
        if (!file.isEmpty() && Files.exists(Path.of(file))) {
            return new Heights(Geoid.open(Path.of(file)));
        }
        for (String folder : folders()) {
            for (String name : names) {
                if (Files.isRegularFile(Path.of(folder).resolve(name))) {
                    return new Heights(Geoid.open(Path.of(folder).resolve(name)));
                }
            }
        }
        throw new InputException((file.isEmpty()
                        ? "out-height=geodetic needs a geoid grid, and PROJ has no " + names.getFirst() + " here"
                        : file + ": no such file")
                + "; install the package proj-data, or get a grid from https://cdn.proj.org"
                + " and name it in file-geoidfile");
    }

    /** As in PROJ, the user's folder comes first, and PROJ_DATA replaces only the system's. */
    private static List<String> folders() {
        String home = System.getProperty("user.home");
        String share =
                System.getProperty("os.name", "").startsWith("Mac") ? "/Library/Application Support" : "/.local/share";
        String user = variable(
                "PROJ_USER_WRITABLE_DIRECTORY", variable("XDG_DATA_HOME", variable("HOME", home) + share) + "/proj");
        String system =
                String.join(File.pathSeparator, "/usr/local/share/proj", "/usr/share/proj", "/opt/homebrew/share/proj");
        return List.of((user + File.pathSeparator + variable("PROJ_DATA", variable("PROJ_LIB", system)))
                .split(File.pathSeparator, -1));
    }

    private static String variable(String name, String usual) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? usual : value;
    }
}
