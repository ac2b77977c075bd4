package org.phasefix.bench;

import java.nio.file.Path;
import org.phasefix.foreign.Rtklib;

/** The implementations that a benchmark's parameter can name, beside Phasefix's back ends. */
final class Peers {
    static final String RTKLIB = "rtklib";
    static final String EJML = "ejml";
    static final String LAPACK = "lapack";

    /** The system property with the path of another RTKLIB build. */
    static final String RTKLIB_PATH = "phasefix.bench.rtklib";

    private Peers() {}

    static Rtklib rtklib() {
        String path = System.getProperty(RTKLIB_PATH, "");
        return path.isEmpty() ? Rtklib.find() : Rtklib.open(Path.of(path));
    }
}
