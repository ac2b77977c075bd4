package org.phasefix.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.verification.support.RtcmMessage;
import org.phasefix.verification.support.RtcmStream;
import org.phasefix.verification.support.Sample;
import org.phasefix.verification.support.Streams;

/** A small, made-up file of each format. */
final class FuzzSeeds {
    private static final String END = Sample.header("", "END OF HEADER");
    private static final String RINEX_2 =
            Sample.header("     2.11           OBSERVATION DATA    M", "RINEX VERSION / TYPE")
                    + Sample.header("     2    C1    L1", "# / TYPES OF OBSERV")
                    + END;

    private FuzzSeeds() {}

    static Map<String, byte[]> all() throws IOException {
        Map<String, byte[]> seeds = new TreeMap<>();
        observations().forEach((name, text) -> seeds.put(name, text.getBytes(StandardCharsets.US_ASCII)));
        products().forEach((name, text) -> seeds.put(name, text.getBytes(StandardCharsets.US_ASCII)));
        seeds.put("gzip", Sample.gzip(seeds.get("rinex2")));
        Random random = new Random(1);
        for (int type : new int[] {1004, 1006, 1008, 1012, 1020, 1033, 1041, 1042, 1044, 1045, 1046, 1230}) {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            stream.writeBytes(new RtcmMessage(1019, random)
                    .put(6, 5)
                    .put(10, 309)
                    .put(44, 0)
                    .any(136)
                    .ellipse(16)
                    .put(16, 0)
                    .anyUpTo(488)
                    .frame());
            stream.writeBytes(new RtcmMessage(type, random).anyUpTo(520).frame());
            stream.writeBytes(
                    RtcmMessage.msm(1074 + type % 4 + type % 7 * 10, 1000, new int[] {2, 10}, 9, false, random));
            seeds.put("rtcm" + type, stream.toByteArray());
        }
        seeds.put(
                "reply",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n0\r\n"
                        .getBytes(StandardCharsets.US_ASCII));
        addLogsAndTables(seeds);
        return seeds;
    }

    private static void addLogsAndTables(Map<String, byte[]> seeds) {
        List<byte[]> ubx = new ArrayList<>(List.of(Streams.rover(0), UbxWriter.frame(0x0D03, new byte[28])));
        List<byte[]> sbf = new ArrayList<>(List.of(ReceiverDecoderTest.measEpoch()));
        for (int subframe = 1; subframe <= 3; subframe++) {
            for (int system : new int[] {0, 2, 3, 6}) {
                int words = system == 2 ? 8 : system == 6 ? 4 : 10;
                ByteBuffer page = ByteBuffer.allocate(8 + 4 * words)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put((byte) system)
                        .put((byte) 7)
                        .put(4, (byte) words);
                page.putInt(8, system == 3 ? 0x712 << 19 | subframe << 12 : 0x8B << 22)
                        .putInt(12, subframe << 8);
                ubx.add(UbxWriter.frame(0x0213, page.array()));
            }
        }
        Map<Integer, Integer> satellites = new TreeMap<>(
                Map.of(5891, 5, 4002, 75, 4081, 150, 4004, 40, 4017, 5, 4023, 75, 4026, 40, 5893, 5, 5924, 0, 5902, 0));
        satellites.forEach((block, svid) ->
                sbf.add(ReceiverDecoderTest.sbf(block, Arrays.copyOf(new byte[] {svid.byteValue(), 1}, 140))));
        seeds.put("ubx", RtcmStream.join(ubx));
        seeds.put("sbf", RtcmStream.join(sbf));
        seeds.put(
                "grid",
                ByteBuffer.allocate(56)
                        .putDouble(34)
                        .putDouble(136)
                        .putDouble(2)
                        .putDouble(2)
                        .putInt(2)
                        .putInt(2)
                        .array());
        Map.of(
                        "mrk",
                        "1\t270010.25\t[2357]\t100,N\t-200,E\t300,V\t35.0,Lat\n",
                        "occupations",
                        "name,start,end,pole\n\"A\",2025/03/12 03:00:00,2357 270010,1.8\n",
                        "zones",
                        "name,start,end (UTC+9),pole (ft),unit\nA,2025-03-12T12:00+09:00,2025/03/12 12:01,6 ft,cm\n",
                        "sinex",
                        "%=SNX 2.02\n+SOLUTION/EPOCHS\n SEED  A    1 P 10:001:00000\n+SOLUTION/ESTIMATE\n"
                                + "     1 STAX   SEED  A    1 15:071:00000 m    2 4.0E+06 1.0E-03\n")
                .forEach((name, text) -> seeds.put(name, text.getBytes(StandardCharsets.US_ASCII)));
    }

    private static Map<String, String> observations() {
        String rinex3 = Sample.text(Sample.FILES.rover());
        return Map.of(
                "rinex3", rinex3.substring(0, rinex3.indexOf("G12")).replace("0 39", "0  3"),
                "rinex2", RINEX_2 + " 25  3 12  3  0  0.0000000  0  1G03\n  24438643.145   128425763.4691\n",
                "compact1",
                        compact("1.0") + RINEX_2
                                + "&25  3 12  3  0  0.0000000  0  1G03\n\n3&24438643145 3&128425763469   1\n"
                                + "                 1\n\n143 752\n",
                "compact3",
                        compact("3.0") + rinex3.substring(0, rinex3.indexOf('>'))
                                + "> 2025 03 12 03 00  0.0000000  0  1      G03\n\n3&24438643145 3&128425763469\n"
                                + "                    1\n\n143 752\n");
    }

    private static String compact(String version) {
        return Sample.header(version + "                 COMPACT RINEX FORMAT", "CRINEX VERS   / TYPE")
                + Sample.header("seed", "CRINEX PROG / DATE");
    }

    private static Map<String, String> products() {
        String navigation = Sample.text(Sample.FILES.navigation());
        String records = Stream.of("G", "R", "E", "C")
                .map(system -> navigation.substring(
                                navigation.indexOf("\n" + system + "1", navigation.indexOf(END)) + 1)
                        .split("(?m)^(?=[A-Z])")[0])
                .collect(Collectors.joining());
        return Map.of(
                "navigation",
                navigation.substring(0, navigation.indexOf(END)) + END + records,
                "sp3",
                "#cP2025  3 12  0  0  0.00000000       1 ORBIT IGS20 FIT  SIM\n%c G  cc GPS ccc\n"
                        + "*  2025  3 12  0  0  0.00000000\nPG01  15000.000000  15000.000000"
                        + "  15000.000000     10.000000\nEOF\n",
                "clock",
                Sample.header("     3.00           C                   G", "RINEX VERSION / TYPE") + END
                        + "AS G01  2025 03 12 00 00  0.000000  1    1.000000000000E-05\n",
                "antex",
                antex(),
                "ngs",
                "<ant_info.003>\nSEED            NONE a made-up antenna\n"
                        + ("       1.0       2.0      60.0\n" + "   0.5".repeat(10) + "\n" + "   0.5".repeat(9) + "\n")
                                .repeat(2),
                "blq",
                "$$ loading\n  SEED\n" + (" .001".repeat(11) + "\n").repeat(6),
                "erp",
                "VERSION 2\n  MJD Xpole Ypole\n58849.00 200000 250000 0 0\n",
                "options",
                "pos1-elmask=10\npos1-exclsats=G03 R02\npos1-snrmask_L1=30,30,30,30,30,30,30,30,30\nant2-postype=llh\n",
                "stations",
                "% stations\n35.0 137.0 82.0 SEED\n",
                "problem",
                "a = [5.45; 3.1];\nQ = [6.29 5.978; 5.978 6.292];\n");
    }

    private static String antex() {
        return Sample.header("     1.4            M", "ANTEX VERSION / SYST")
                + END
                + Sample.header("", "START OF ANTENNA")
                + Sample.header("SEED            NONE", "TYPE / SERIAL NO")
                + Sample.header("   180.0", "DAZI")
                + Sample.header("     0.0  90.0  45.0", "ZEN1 / ZEN2 / DZEN")
                + Sample.header("   G01", "START OF FREQUENCY")
                + Sample.header("      1.00      2.00     60.00", "NORTH / EAST / UP")
                + Stream.of("   NOAZI", "     0.0", "   180.0", "   360.0")
                        .map(start -> start + "    0.00    1.00    2.00\n")
                        .collect(Collectors.joining())
                + Sample.header("   G01", "END OF FREQUENCY")
                + Sample.header("", "END OF ANTENNA");
    }
}
