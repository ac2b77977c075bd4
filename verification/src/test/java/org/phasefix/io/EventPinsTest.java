package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** Which of a receiver's marks are the photos, when they were taken, and what they are called. */
class EventPinsTest {
    private static final byte[] NONE = {};

    @TempDir
    private Path folder;

    private String messages;

    /** A pulse that goes low at so many milliseconds after the start, for 100, in GNSS time. */
    private static byte[] pulse(int pin, int count, int week, int millis) {
        ByteBuffer message = ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN);
        message.put((byte) pin)
                .put((byte) 0xCD)
                .putShort((short) count)
                .putShort((short) week)
                .putShort((short) week);
        return UbxWriter.frame(
                0x0D03,
                message.putInt(270_000_100 + millis)
                        .putInt(0)
                        .putInt(270_000_000 + millis)
                        .array());
    }

    /** Returns each photo's label and second. The marks of an epoch come just before it. */
    private List<String> photos(IntFunction<byte[]> marks, Object... arguments) {
        Path log =
                Sample.save("drone.ubx", Streams.all(i -> RtcmStream.join(List.of(marks.apply(i), Streams.rover(i)))));
        Run run = Run.phasefix(
                "solve",
                "-o",
                folder.resolve("f.pos"),
                List.of(arguments),
                log,
                Sample.FILES.base(),
                Sample.FILES.navigation());
        run.output();
        messages = run.err();
        return Sample.text(folder.resolve("f_cameras.csv"))
                .lines()
                .skip(1)
                .map(row -> row.replaceFirst(",.*:", " "))
                .toList();
    }

    @Test
    void shouldKeepTheNumberOfAMarkThatIsLost() {
        assertThat(photos(i -> i < 10 || i > 13 || i == 12 ? NONE : pulse(0, 65_524 + i, 2357, 1000 * i - 500)))
                .containsExactly("1 09.500", "2 10.500", "4 12.500");
        assertThat(messages).contains("not in its log", "(1 in all): '3'", "65534");
    }

    @Test
    void shouldTakeOnePinAndOneEdge() {
        IntFunction<byte[]> marks = i -> i == 10 || i == 11 ? pulse(i - 10, 1, 2357, 1000 * i - 500) : NONE;

        assertThat(photos(marks)).containsExactly("1 09.500");
        assertThat(messages).contains("other pins than 1 are not used (1 in all); misc-markpin");
        assertThat(photos(marks, "--set", "misc-markpin=2", "--set", "misc-markedge=rising"))
                .containsExactly("1 10.600");
    }

    @ParameterizedTest
    @CsvSource({"2357, 0", "1333, 0", "1001, 14", "2357, 14", "2357, 18"})
    void shouldFindTheSystemOfAMarksTime(int week, int secondsBehind) {
        assertThat(photos(i -> i == 30 ? pulse(0, 1, week, 29_500 - 1000 * secondsBehind) : NONE))
                .containsExactly("1 29.500");
        assertThat(messages).doesNotContain("warning");
    }

    @Test
    void shouldTellFlightsApartAndNameAPhotoWithoutAPosition() {
        String row = "1\t%d.25\t[2357]\t0,N\t0,E\t0,V\t35.0,Lat\n";

        assertThat(photos(
                        i -> NONE,
                        Sample.save("A_Timestamp.MRK", row.formatted(270_010)),
                        Sample.save("B.MRK", row.formatted(270_020)),
                        Sample.save("C.MRK", row.formatted(280_000))))
                .containsExactly("A_1 10.250", "B_1 20.250");
        assertThat(messages).contains("have no position (1 in all): 'C_1'");
    }

    @Test
    void shouldNameThePhotosThatAreNotFixed() {
        photos(i -> i == 10 ? pulse(0, 1, 2357, 9500) : NONE, "--set", "pos2-armode=off");

        assertThat(messages).containsPattern("event marks have no fixed position.*: '1'");
    }
}
