package org.phasefix.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Draws the time of each stage against n, on logarithmic axes, as SVG. */
final class Plot {
    private static final int WIDTH = 380;
    private static final int HEIGHT = 300;
    private static final int MARGIN = 50;
    private static final int LINE_HEIGHT = 13;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555", "#56b4e9", "#000000", "#882255");

    private final StringBuilder svg = new StringBuilder();
    private final List<String> names;

    private Plot(List<Measurement> all) {
        names = all.stream().map(m -> m.implementation).distinct().toList();
    }

    /** Takes the measurements of simulated problems of a converged filter. */
    static void write(List<Measurement> all, Path file) throws IOException {
        Map<String, List<Measurement>> stages = all.stream()
                .filter(m -> m.problems.startsWith(Problems.CONVERGED))
                .collect(Collectors.groupingBy(m -> m.stage, LinkedHashMap::new, Collectors.toList()));
        Plot plot = new Plot(all);
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'"
                        + " font-family='sans-serif' font-size='12'>",
                stages.size() * (WIDTH + MARGIN), HEIGHT + MARGIN);
        plot.add("<rect width='100%%' height='100%%' fill='white'/>");
        int left = 0;
        for (List<Measurement> stage : stages.values()) {
            plot.add("<g transform='translate(%d)'>", left);
            plot.panel(stage);
            plot.add("</g>");
            left += WIDTH + MARGIN;
        }
        Files.writeString(file, plot.svg + "</svg>\n");
    }

    private void panel(List<Measurement> stage) {
        int[] sizes = stage.stream()
                .mapToInt(m -> Problems.size(m.problems))
                .distinct()
                .sorted()
                .toArray();
        int low = (int) Math.floor(
                Math.log10(stage.stream().mapToDouble(m -> m.mean).min().orElseThrow()));
        int high = (int) Math.floor(
                        Math.log10(stage.stream().mapToDouble(m -> m.mean).max().orElseThrow()))
                + 1;
        double span = Math.max(1, Math.log((double) sizes[sizes.length - 1] / sizes[0]));
        DoubleUnaryOperator x = n -> MARGIN + (WIDTH - 2 * MARGIN) * Math.log(n / sizes[0]) / span;
        DoubleUnaryOperator y = micros -> HEIGHT - (HEIGHT - 30) * (Math.log10(micros) - low) / (high - low);
        add("<text x='%d' y='16' font-weight='bold'>%s: microseconds against n</text>", MARGIN, stage.getFirst().stage);
        for (int power = low; power <= high; power++) {
            double level = y.applyAsDouble(Math.pow(10, power));
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", MARGIN, level, WIDTH - MARGIN);
            add(
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    MARGIN - 4, level + 4, BigDecimal.ONE.movePointRight(power).toPlainString());
        }
        for (int n : sizes) {
            add("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x.applyAsDouble(n), HEIGHT + 18, n);
        }
        double lowestFree = Double.POSITIVE_INFINITY;
        for (List<Measurement> line : linesFromTheLowest(stage)) {
            String name = line.getFirst().implementation;
            String colour = COLOURS.get(names.indexOf(name) % COLOURS.size());
            String points = line.stream()
                    .map(m -> String.format(
                            Locale.ROOT,
                            "%.1f,%.1f",
                            x.applyAsDouble(Problems.size(m.problems)),
                            y.applyAsDouble(m.mean)))
                    .collect(Collectors.joining(" "));
            double label = Math.min(lowestFree, y.applyAsDouble(line.getLast().mean) + 4);
            add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, colour);
            add("<text x='%d' y='%.1f' fill='%s'>%s</text>", WIDTH - MARGIN + 6, label, colour, name);
            lowestFree = label - LINE_HEIGHT;
        }
    }

    private List<List<Measurement>> linesFromTheLowest(List<Measurement> stage) {
        return names.stream()
                .map(name -> stage.stream()
                        .filter(m -> m.implementation.equals(name))
                        .toList())
                .filter(line -> !line.isEmpty())
                .sorted(Comparator.comparingDouble(line -> line.getLast().mean))
                .toList();
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
