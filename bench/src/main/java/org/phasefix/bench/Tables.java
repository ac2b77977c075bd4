package org.phasefix.bench;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Prints the measurements, and then how many times as fast the vector back end is as each peer. */
final class Tables {
    private static final String OURS = "vector";

    private Tables() {}

    static void print(List<Measurement> all, PrintStream out) {
        out.printf(
                "%n%-10s %-26s %-11s %10s %11s %9s %9s %9s %8s%n",
                "stage", "problems", "by", "us/call", "calls/s", "p50 us", "p99 us", "p99.9 us", "B/call");
        for (Measurement m : all) {
            out.printf(
                    Locale.ROOT,
                    "%-10s %-26s %-11s %10.3f %11.0f %9s %9s %9s %8s%n",
                    m.stage,
                    label(m.problems),
                    m.implementation,
                    m.mean,
                    1e6 / m.mean,
                    percentile(m, 50),
                    percentile(m, 99),
                    percentile(m, 99.9),
                    Double.isNaN(m.bytes) ? "-" : String.format(Locale.ROOT, "%.0f", m.bytes));
        }
        List<String> peers = all.stream()
                .map(m -> m.implementation)
                .filter(name -> !name.equals(OURS))
                .distinct()
                .toList();
        out.printf("%nTimes as fast as each peer, for the vector back end:%n%-10s %-26s", "stage", "problems");
        peers.forEach(peer -> out.printf(" %11s", peer));
        out.println();
        all.stream()
                .filter(m -> m.implementation.equals(OURS))
                .collect(Collectors.groupingBy(m -> m.stage, LinkedHashMap::new, Collectors.toList()))
                .forEach((stage, rows) -> printRatios(stage, rows, all, peers, out));
    }

    private static void printRatios(
            String stage, List<Measurement> rows, List<Measurement> all, List<String> peers, PrintStream out) {
        for (Measurement ours : rows) {
            printRow(stage, label(ours.problems), peers, peer -> ratio(ours, peer, all), out);
        }
        List<Measurement> recorded = rows.stream()
                .filter(m ->
                        !m.problems.contains(Problems.CONVERGED) && !m.problems.contains(Problems.ABANDONED_BY_RTKLIB))
                .toList();
        List<Measurement> averaged = recorded.isEmpty() ? rows : recorded;
        printRow(
                stage,
                recorded.isEmpty() ? "geometric mean" : "geometric mean, recorded",
                peers,
                peer -> Math.exp(averaged.stream()
                        .mapToDouble(m -> Math.log(ratio(m, peer, all)))
                        .average()
                        .orElseThrow()),
                out);
    }

    private static void printRow(
            String stage, String label, List<String> peers, ToDoubleFunction<String> ratio, PrintStream out) {
        out.printf("%-10s %-26s", stage, label);
        for (String peer : peers) {
            double value = ratio.applyAsDouble(peer);
            out.printf(
                    " %11s",
                    Double.isNaN(value) ? "-" : String.format(Locale.ROOT, value < 3 ? "%.2fx" : "%.1fx", value));
        }
        out.println();
    }

    private static double ratio(Measurement ours, String peer, List<Measurement> all) {
        return all.stream()
                .filter(m ->
                        m.stage.equals(ours.stage) && m.problems.equals(ours.problems) && m.implementation.equals(peer))
                .mapToDouble(m -> m.mean / ours.mean)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static String percentile(Measurement m, double percent) {
        return m.samples == null ? "-" : String.format(Locale.ROOT, "%.2f", m.samples.getPercentile(percent));
    }

    private static String label(String problems) {
        return problems.replaceFirst("\\.txt(\\.gz)?$", "");
    }
}
