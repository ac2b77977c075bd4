package org.phasefix.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.product.AntennaCatalogue;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.io.product.StationListReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.verification.support.RtcmMessage;
import org.phasefix.verification.support.Sample;

/**
 * The target of scripts/fuzz.sh. Whatever the bytes, a reader either reads them or refuses them by name: any other
 * exception is a find.
 */
public final class ParserFuzzer {
    private static final Path FILE = Sample.save("input", "");

    private ParserFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Files.write(FILE, bytes);
        try (Input input = Source.of(FILE).open(Warnings.IGNORED)) {
            read(input, bytes);
        } catch (InputException refused) {
            Objects.requireNonNull(refused.getMessage());
        }
    }

    private static void read(Input input, byte[] bytes) throws IOException {
        Navigation navigation = new Navigation();
        switch (input.kind()) {
            case OBSERVATION -> Readings.of(FILE);
            case RTCM -> decodeWithGoodChecksums(bytes, navigation);
            case NAVIGATION, ORBITS, CLOCKS -> Products.readOrbits(input, navigation);
            case ANTEX, NGS_ANTENNAS -> {
                AntennaCatalogue catalogue = new AntennaCatalogue(List.of("SEED NONE"));
                catalogue.read(input);
                catalogue
                        .find("SEED NONE", Warnings.IGNORED)
                        .ifPresent(antenna ->
                                antenna.pattern(Constellation.GPS, Band.L1).variation(1, 1));
            }
            case OCEAN_LOADING -> BlqReader.read(input.lines());
            case POLAR_MOTION -> ErpReader.read(input.lines());
            case OPTIONS -> OptionFile.read(input, new Settings());
            default -> readPlainText(input, bytes);
        }
        for (Ephemeris ephemeris : navigation.ephemerides()) {
            ephemeris.evaluate(ephemeris.referenceTime() + GpsTime.SECOND, new SatelliteState());
        }
    }

    private static void readPlainText(Input input, byte[] bytes) throws IOException {
        if (bytes.length > 0 && bytes[0] == '%') {
            StationListReader.find(input.lines(), "SEED");
        } else {
            ProblemReader.readEither(input, new ArrayList<>(), new ArrayList<>());
        }
    }

    /** A fuzzer cannot guess a CRC, so each frame is given its own. */
    private static void decodeWithGoodChecksums(byte[] bytes, Navigation navigation) {
        RtcmDecoder decoder = new RtcmDecoder(navigation, epoch -> {});
        for (int at = 0, length; at + 6 <= bytes.length; at += length + 6) {
            length = Math.min((bytes[at + 1] & 3) << 8 | bytes[at + 2] & 0xFF, bytes.length - at - 3);
            byte[] frame = RtcmMessage.frame(Arrays.copyOfRange(bytes, at + 3, at + 3 + length));
            decoder.feed(frame, 0, frame.length);
        }
        decoder.feed(bytes, 0, bytes.length);
        decoder.finish();
    }

    /** Writes the seed inputs into a folder. */
    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<String, byte[]> seed : FuzzSeeds.all().entrySet()) {
            Files.write(Path.of(arguments[0], seed.getKey()), seed.getValue());
        }
    }
}
