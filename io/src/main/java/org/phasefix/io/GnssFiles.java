package org.phasefix.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.site.Antenna;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.ReceiverEpochs;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.AntennaCatalogue;

/** Reads recorded files. Formats and compression are recognised by content. */
public final class GnssFiles {
    private GnssFiles() {}

    /** The epochs of a file, in order of time. */
    public interface Observations extends Closeable {
        /** Fills in the next epoch; false at the end. */
        boolean read(ObservationEpoch epoch) throws IOException;
    }

    /**
     * Adds the content of a RINEX navigation, SP3 or RINEX clock file.
     *
     * @param warnings is told of each damaged record, which is skipped
     * @throws InputException if the file cannot be read or is of another kind
     */
    public static void readNavigation(Path file, Navigation navigation, Consumer<String> warnings) throws IOException {
        try (Input input = Source.of(file).open(warnings::accept)) {
            Products.readOrbits(input, navigation);
        }
    }

    /**
     * Opens a RINEX observation file, plain or compact, or an RTCM 3 log. A log is read from its first ephemeris on,
     * since that gives the week.
     *
     * @param navigation receives the GLONASS channels of a header and the ephemerides of a log
     * @param warnings is told of each damaged record, which is skipped
     * @throws InputException if the file cannot be read or is of another kind
     */
    public static Observations openObservations(Path file, Navigation navigation, Consumer<String> warnings)
            throws IOException {
        EpochSource epochs = new ReceiverEpochs(
                List.of(Source.of(file)),
                source -> Products.openForSolving(source.open(warnings::accept), navigation, OptionalLong::empty),
                mark -> {},
                Losses.IGNORED,
                warnings::accept);
        return new Observations() {
            @Override
            public boolean read(ObservationEpoch epoch) throws IOException {
                return epochs.read(epoch);
            }

            @Override
            public void close() throws IOException {
                epochs.close();
            }
        };
    }

    /**
     * Returns an antenna's calibration from an ANTEX or NGS file.
     *
     * @param type the type and radome, such as {@code "LEIAR25.R3 LEIT"}
     * @param warnings is told if the radome is not there and the bare antenna is taken
     * @throws InputException if the file cannot be read or lacks the antenna
     */
    public static Antenna readAntenna(Path file, String type, Consumer<String> warnings) throws IOException {
        AntennaCatalogue catalogue = new AntennaCatalogue(List.of(type));
        try (Input input = Source.of(file).open(warnings::accept)) {
            catalogue.read(input);
        }
        return catalogue
                .find(type, warnings::accept)
                .orElseThrow(() -> new InputException(file + ": there is no antenna '" + type + "'"));
    }
}
