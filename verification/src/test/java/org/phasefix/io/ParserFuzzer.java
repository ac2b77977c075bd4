package org.phasefix.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.phasefix.gnss.Band;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.orbit.SatelliteState;
import org.phasefix.io.binary.Checksums;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.product.AntennaCatalogue;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.io.product.MrkReader;
import org.phasefix.io.product.OccupationReader;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.io.product.SinexReader;
import org.phasefix.io.product.StationListReader;
import org.phasefix.io.text.Warnings;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.job.live.Replies;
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
        Replies.read(bytes);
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
            case RTCM, UBX, SBF -> {
                decodeWithGoodChecksums(bytes, navigation);
                Readings.of(FILE);
            }
            case SINEX -> SinexReader.find(input.lines(), "SEED", OptionalLong.of(GpsTime.WEEK));
            case MARKS -> MrkReader.read(input.lines());
            case OCCUPATIONS -> OccupationReader.read(input.lines());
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
        if (bytes.length > 0 && (bytes[0] == 'I' || bytes[0] == '@')) {
            Geoid.open(Files.write(FILE.resolveSibling("grid"), bytes)).separation(0.61, 2.39);
        } else if (bytes.length > 0 && bytes[0] == '%') {
            StationListReader.find(input.lines(), "SEED");
        } else {
            ProblemReader.readEither(input, new ArrayList<>(), new ArrayList<>());
        }
    }

    /** A fuzzer cannot guess a CRC, so each frame is given its own. */
    private static void decodeWithGoodChecksums(byte[] bytes, Navigation navigation) {
        ReceiverDecoder decoder = new ReceiverDecoder(navigation, epoch -> {});
        for (int at = 0; at + 8 <= bytes.length; ) {
            byte[] frame = mended(ByteBuffer.wrap(bytes, at, bytes.length - at).slice());
            decoder.feed(frame, 0, frame.length);
            at += frame.length;
        }
        decoder.feed(bytes, 0, bytes.length);
        decoder.finish();
    }

    private static byte[] mended(ByteBuffer rest) {
        boolean ubx = rest.get(0) == (byte) 0xB5;
        boolean sbf = rest.get(0) == '$';
        int type = rest.getShort(2);
        int length = ubx || sbf ? rest.order(ByteOrder.LITTLE_ENDIAN).getChar(ubx ? 4 : 6) : rest.getChar(1) & 0x3FF;
        int head = ubx ? 6 : sbf ? 0 : 3;
        byte[] content = new byte[Math.min(sbf ? Math.max(length, 8) : length, rest.limit() - head)];
        rest.get(head, content);
        if (sbf) {
            return ByteBuffer.wrap(content)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putShort(2, (short) Checksums.crc16(content, 4, content.length - 4))
                    .array();
        }
        return ubx ? UbxWriter.frame(type, content) : RtcmMessage.frame(content);
    }

    /** Writes the seed inputs into a folder. */
    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<String, byte[]> seed : FuzzSeeds.all().entrySet()) {
            Files.write(Path.of(arguments[0], seed.getKey()), seed.getValue());
        }
    }
}
