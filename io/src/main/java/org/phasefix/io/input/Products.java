package org.phasefix.io.input;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.product.ClockReader;
import org.phasefix.io.product.Sp3Reader;
import org.phasefix.io.rinex.RinexNavigationReader;
import org.phasefix.io.rinex.RinexObservationReader;

/** Opens inputs by their kind. */
public final class Products {
    private Products() {}

    /**
     * Opens the epochs of a RINEX file or a log, and takes over the input. GLONASS channels, and a stream's
     * ephemerides, are added to {@code navigation} as they are met.
     *
     * @param approximateTime dates an RTCM stream, which gives only the time of week; asked until it is known
     */
    public static EpochSource openEpochs(Input input, Navigation navigation, Supplier<OptionalLong> approximateTime)
            throws IOException {
        try {
            return switch (input.kind()) {
                case OBSERVATION -> new RinexObservationReader(input, navigation);
                case RTCM, UBX, SBF -> new LogEpochs(input, navigation, approximateTime);
                default -> throw input.wrongKind("observations");
            };
        } catch (IOException failure) {
            input.close();
            throw failure;
        }
    }

    /** The same for an engine, which must not be given wrong dates, or strengths in other units than dB-Hz. */
    public static EpochSource openForSolving(Input input, Navigation navigation, Supplier<OptionalLong> approximateTime)
            throws IOException {
        EpochSource epochs = openEpochs(input, navigation, approximateTime);
        return new WellDated(input.kind().isLog() ? epochs : new StrengthUnits(epochs, input), input);
    }

    /** The same for a log whose RTCM stations are other receivers', if it has observations in its own format. */
    public static EpochSource openWithoutStations(
            Input input, Navigation navigation, Supplier<OptionalLong> approximateTime) {
        LogEpochs log = new LogEpochs(input, navigation, approximateTime);
        log.disownStations();
        return new WellDated(log, input);
    }

    /** Adds the ephemerides, orbits or clocks of an input, and returns the number of its records. */
    public static int readOrbits(Input input, Navigation navigation) throws IOException {
        return switch (input.kind()) {
            case NAVIGATION -> RinexNavigationReader.read(input.lines(), navigation);
            case ORBITS -> Sp3Reader.read(input.lines(), navigation.precise());
            case CLOCKS -> ClockReader.read(input.lines(), navigation.precise());
            default -> throw input.wrongKind("ephemerides, orbits or clocks");
        };
    }
}
