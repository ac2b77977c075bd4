package org.phasefix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.job.Account.Item;
import org.phasefix.rtk.Quality;
import org.phasefix.verification.support.Position;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Spoiler;
import org.phasefix.verification.support.Streams;

/** All that comes in is used, or dropped for a reason. */
class LedgerTest {
    private static final List<ObservationEpoch> ROVER = Streams.DATA.rover();
    private static final List<ObservationEpoch> BASE = Streams.DATA.base();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static byte[] ubx(List<ObservationEpoch> epochs) {
        return Spoiler.ubx(epochs, Streams.DATA.navigation());
    }

    private static Job job(byte[] rover, List<ObservationEpoch> base) {
        return Job.of(
                        Sample.save("rover.ubx", rover).toString(),
                        Sample.save("base.ubx", ubx(base)).toString(),
                        Sample.FILES.navigation().toString())
                .withOption("ant2-pos1", String.valueOf(Streams.DATA.basePosition().x))
                .withOption("ant2-pos2", String.valueOf(Streams.DATA.basePosition().y))
                .withOption("ant2-pos3", String.valueOf(Streams.DATA.basePosition().z));
    }

    private Summary run(Job job) throws IOException {
        return job.run(solution -> {}, warnings::add);
    }

    private static Account account(Summary summary, Item item) {
        return summary.ledger().stream()
                .filter(account -> account.item() == item)
                .findFirst()
                .orElse(new Account(item, 0, 0, List.of()));
    }

    private static List<ObservationEpoch> spoil(List<ObservationEpoch> clean, Random random) {
        List<ObservationEpoch> epochs = new ArrayList<>(clean);
        for (int fault = random.nextInt(4); fault > 0; fault--) {
            int from = random.nextInt(epochs.size() - 6);
            int to = from + random.nextInt(1, 6);
            switch (random.nextInt(4)) {
                case 0 -> epochs.subList(from, to).clear();
                case 1 -> epochs.addAll(random.nextInt(epochs.size()), List.copyOf(epochs.subList(from, to)));
                case 2 -> Collections.rotate(epochs.subList(from, epochs.size()), random.nextInt(20));
                default ->
                    epochs = Spoiler.redated(
                            epochs,
                            from,
                            to,
                            List.of(-86_400, -18, 3, 18, 18_000).get(random.nextInt(5)));
            }
        }
        return epochs;
    }

    /** TIM-TM2 with a falling edge in GPS time. */
    private static byte[] mark(long time) {
        ByteBuffer payload = ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN);
        payload.put(1, (byte) 0b0100_1100).putShort(6, (short) GpsTime.week(time));
        return UbxWriter.frame(
                0x0D03,
                payload.putInt(16, (int) (time % GpsTime.WEEK / 1_000_000)).array());
    }

    /** What came in is known from what the test wrote, and what was used from the files that the run wrote. */
    @Test
    void shouldBalanceOverSpoiledInputs() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("phasefix.spoils", 40); seed++) {
            Random random = new Random(seed * 7919L);
            List<ObservationEpoch> rover = spoil(ROVER, random);
            List<ObservationEpoch> base = spoil(BASE, random);
            List<byte[]> log = new ArrayList<>();
            for (ObservationEpoch epoch : rover) {
                log.add(ubx(List.of(epoch)));
                if (random.nextInt(8) == 0) {
                    log.add(mark(epoch.time() + 400_000_000));
                }
            }
            Path output = folder.resolve(seed + ".pos");
            boolean forward = seed % 3 == 0;
            Summary summary = run(job(RtcmStream.join(log), base)
                    .withOption("pos1-soltype", forward ? "forward" : seed % 3 == 1 ? "backward" : "combined")
                    .withOption("pos1-navsys", "9")
                    .withOption("pos2-maxage", random.nextBoolean() ? "30" : "1")
                    .withOption("out-solformat", "xyz")
                    .withInterval(random.nextInt(4) == 0 ? 2 * GpsTime.SECOND : 0)
                    .withOutput(output));
            for (Account account : summary.ledger()) {
                assertThat(account.used()
                                + account.losses().stream()
                                        .mapToLong(Account.Loss::count)
                                        .sum())
                        .as("seed %d: %s", seed, account)
                        .isEqualTo(account.received());
            }
            Account epochs = account(summary, Item.ROVER_EPOCHS);
            assertThat(epochs.received()).isEqualTo(rover.size());
            assertThat(epochs.used())
                    .isEqualTo(Position.parse(Sample.text(output)).size());
            assertThat(account(summary, Item.SIGNALS).received())
                    .isEqualTo(rover.stream().mapToLong(ObservationEpoch::size).sum());
            assertThat(account(summary, Item.EVENT_MARKS).received()).isEqualTo(log.size() - rover.size());
            assertThat(account(summary, Item.BASE_EPOCHS).received())
                    .isBetween(forward ? 1L : base.size(), (long) base.size());
            Streams.assertRight(Sample.text(output), 4);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 12, 18000, 38", "10, 12, -18, 38", "5, 9, 3, 36", "0, 2, 18000, 36", "0, 2, -18000, 36"})
    void shouldLoseLittleMoreThanTheEpochsThatAreMisdated(int from, int to, double seconds, int fixes)
            throws IOException {
        Summary summary = run(job(ubx(Spoiler.redated(ROVER, from, to, seconds)), BASE));
        assertThat(summary.count(Quality.FIXED)).isGreaterThanOrEqualTo(fixes);
        assertThat(account(summary, Item.ROVER_EPOCHS).dropped("MISDATED")).isEqualTo(to - from);
        assertThat(warnings).anyMatch(warning -> warning.contains("the ranges contradict the date"));
        assertThat(run(job(ubx(ROVER), Spoiler.redated(BASE, from, to, seconds)))
                        .count(Quality.FIXED))
                .isGreaterThanOrEqualTo(fixes);
    }

    @Test
    void shouldPutALogInOrderThatWasJoinedOutOfIt() throws IOException {
        byte[] rover = ubx(Spoiler.joined(ROVER, 0, 8, 30, 40, 6, 30));
        Summary summary = run(job(rover, Spoiler.joined(BASE, 20, 40, 0, 20)));
        assertThat(summary.count(Quality.FIXED)).isEqualTo(40);
        assertThat(account(summary, Item.ROVER_EPOCHS).losses())
                .containsExactly(new Account.Loss("REPEATED", 2, "it repeats another", ""));
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.endsWith("its epochs are put in order"));
    }

    @Test
    void shouldSortARinexFileThatWasJoinedBackwardOrSayWhatItSkips() throws IOException {
        String text = Sample.text(Sample.FILES.rover());
        int start = text.indexOf("> 2025");
        int middle = text.indexOf("> 2025 03 12 03 00 20");
        String joined = text.substring(0, start) + text.substring(middle) + text.substring(start, middle);
        Path plain = Sample.save("joined.obs", joined);
        assertThat(Run.phasefix("solve", plain, Sample.FILES.base(), Sample.FILES.navigation())
                        .err())
                .contains("40 epochs: 40 fixed");
        Path packed = Sample.save("joined.obs.gz", Sample.gzip(joined.getBytes(StandardCharsets.US_ASCII)));
        assertThat(Run.phasefix("solve", packed, Sample.FILES.base(), Sample.FILES.navigation())
                        .err())
                .contains("20 of 40 rover epochs are left out: it comes after later ones. Try giving the pieces")
                .contains("rover epochs: 40 read, 20 used; 20 out of order");
    }

    @Test
    void shouldWarnOfALossWithItsCauseAndCure() throws IOException {
        Summary summary = run(job(ubx(ROVER), BASE.subList(0, 10)).withOption("pos2-maxage", "5"));
        assertThat(account(summary, Item.ROVER_EPOCHS).dropped("NO_BASE_DATA")).isEqualTo(25);
        assertThat(account(summary, Item.BASE_EPOCHS).used()).isEqualTo(10);
        assertThat(warnings)
                .containsExactly("25 of 40 rover epochs are left out: there is no base epoch within the age limit."
                        + " Try base data for the whole span, or a larger pos2-maxage");
    }

    @Test
    void shouldNotWarnOfWhatWasAskedFor() throws IOException {
        Summary summary = run(job(ubx(ROVER), BASE)
                .withInterval(5 * GpsTime.SECOND)
                .withSpan(Sample.SCENARIO.time(10), Sample.SCENARIO.time(30)));
        Account epochs = account(summary, Item.ROVER_EPOCHS);
        assertThat(List.of(epochs.used(), epochs.dropped("THINNED"), epochs.dropped("OUTSIDE_WINDOW")))
                .containsExactly(5L, 16L, 11L);
        assertThat(account(summary, Item.BASE_EPOCHS).dropped("UNNEEDED")).isEqualTo(26);
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldAccountForOccupations() throws IOException {
        Path table = Sample.save("points.csv", """
                name,start,end,pole_height
                gate,2025/03/12 03:00:15,2025/03/12 03:00:16,1.8
                later,2025/03/12 04:00:15,2025/03/12 04:00:25,1.8
                """);
        Account points =
                account(run(job(ubx(ROVER), BASE).withOption("file-occupations", table.toString())), Item.OCCUPATIONS);
        assertThat(List.of(points.received(), points.used(), points.dropped("NO_SOLUTION")))
                .containsExactly(2L, 1L, 1L);
    }
}
