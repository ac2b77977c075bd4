package org.phasefix.cli.photo;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Source;
import org.phasefix.io.output.Heights;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.text.Names;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.run.Outputs;
import org.phasefix.rtk.Solution;

/** Gives a folder's photos the positions of a run's event marks. */
public final class Geotagging {
    /** In seconds, for a camera's drift and its uneven delay. A time in whole seconds adds a half. */
    private static final double JITTER = 0.3;

    private record Exposure(String label, Solution solution) {}

    private final Path folder;
    private final Warnings warnings;
    private final List<Photo> photos = new ArrayList<>();
    private final List<Exposure> exposures = new ArrayList<>();

    /** Reads the photos' times, so that a wrong folder is known before the run. */
    public Geotagging(Path folder, Warnings warnings) throws IOException {
        this.folder = folder;
        this.warnings = warnings;
        Names undated = new Names();
        for (Path file : list(folder)) {
            String name = String.valueOf(file.getFileName());
            if (name.matches("(?is)[^.].*\\.(jpe?g|tiff?|dng|heic|png)")) {
                Photo.read(file).ifPresentOrElse(photos::add, () -> undated.add(name));
            }
        }
        undated.warn(warnings, "photos that are no JPEG with a time in its EXIF are left out");
        if (photos.isEmpty()) {
            throw new InputException(folder + ": it holds no JPEG with a time in its EXIF");
        }
        photos.sort(Comparator.comparingLong(Photo::time));
    }

    public void add(String label, Solution solution) {
        exposures.add(new Exposure(label, solution.copy()));
    }

    /** Writes the files beside the output, and returns a line for the summary. The offset is the user's, if any. */
    public String write(Path output, Heights heights, OptionalDouble offset) throws IOException {
        exposures.sort(Comparator.comparingLong(exposure -> exposure.solution.time()));
        ClockFit fit = fit(offset);
        Map<String, Solution> placed = place(fit.pairs());
        for (GeotagFormat format : GeotagFormat.values()) {
            write(Outputs.beside(output, format.tag, format.extension), format, placed, heights);
        }
        return String.format(
                Locale.ROOT,
                "%d of %d photos have a position; the camera's clock less GPS time is %.1f s",
                placed.size(),
                photos.size(),
                fit.offset);
    }

    private static List<Path> list(Path folder) throws InputException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException failure) {
            throw new InputException(
                    folder + ": " + (Files.isRegularFile(folder) ? "this is no folder" : Source.reason(failure)),
                    failure);
        }
    }

    private ClockFit fit(OptionalDouble given) throws InputException {
        if (exposures.isEmpty()) {
            throw refusal("no event mark has a position");
        }
        ClockFit fit = new ClockFit(
                photos.stream()
                        .mapToDouble(photo -> GpsTime.seconds(photo.time()))
                        .toArray(),
                exposures.stream()
                        .mapToDouble(exposure -> GpsTime.seconds(exposure.solution.time()))
                        .toArray(),
                JITTER + (photos.stream().allMatch(Photo::isFine) ? 0 : 0.5),
                given);
        if (!fit.fits()) {
            throw refusal("their times fit the marks' at no offset" + (given.isPresent() ? " near the one given" : ""));
        }
        if (fit.isCrowded()) {
            throw refusal("some lack a partner, and the shots follow too fast for their EXIF times to say which");
        }
        OptionalDouble rival = fit.rival();
        if (rival.isPresent()) {
            throw refusal(String.format(
                    Locale.ROOT,
                    "they fit the marks about as well with the camera's clock %.1f s or %.1f s ahead of GPS time; %s",
                    fit.offset,
                    rival.getAsDouble(),
                    given.isPresent() ? "remove the photos that have no mark" : "say which with --photo-offset"));
        }
        return fit;
    }

    private InputException refusal(String cause) {
        return new InputException(folder + ": the solution is written, but the photos get no position: " + cause);
    }

    private Map<String, Solution> place(int[] pairs) {
        Map<String, Solution> placed = new LinkedHashMap<>();
        boolean[] taken = new boolean[exposures.size()];
        Names spare = new Names();
        for (int i = 0; i < pairs.length; i++) {
            if (pairs[i] == ClockFit.NONE) {
                spare.add(photos.get(i).name());
            } else {
                taken[pairs[i]] = true;
                placed.put(photos.get(i).name(), exposures.get(pairs[i]).solution);
            }
        }
        spare.warn(warnings, "photos have no one mark with a position");
        Names unused = new Names();
        IntStream.range(0, taken.length).filter(j -> !taken[j]).forEach(j -> unused.add(exposures.get(j).label));
        unused.warn(warnings, "event marks have no photo");
        return placed;
    }

    private void write(Path path, GeotagFormat format, Map<String, Solution> placed, Heights heights)
            throws IOException {
        StringBuilder text = new StringBuilder(format.heading);
        Names unfit = new Names();
        for (Map.Entry<String, Solution> photo : placed.entrySet()) {
            if (format.canHold(photo.getKey())) {
                text.append(format.row(photo.getKey(), photo.getValue(), heights));
            } else {
                unfit.add(photo.getKey());
            }
        }
        unfit.warn(warnings, path + " cannot hold some photos' names, so rename them");
        try (OutputFile file = OutputFile.of(path)) {
            file.stream().write(text.toString().getBytes(StandardCharsets.UTF_8));
            file.publish();
        }
    }
}
