package org.phasefix.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.phasefix.cli.text.SummaryText;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.io.output.Json;
import org.phasefix.io.text.CivilTime;
import org.phasefix.io.text.TextBuffer;
import org.phasefix.job.Account;
import org.phasefix.job.Summary;
import org.phasefix.job.run.Runner;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.Solution;

/** Gathers a run's solutions and writes them as one page that needs no network. */
public final class Report {
    private static final String PLOTTER = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final double LARGEST_RATIO = 999.9;

    /** One series of the page, kept as the text of a JSON array. */
    private record Column(String name, int decimals, ToDoubleFunction<Solution> value, TextBuffer text) {
        Column(String name, int decimals, ToDoubleFunction<Solution> value) {
            this(name, decimals, value, new TextBuffer());
        }
    }

    private record Place(String label, boolean occupied, Vector3 position) {}

    private final LocalFrame frame = new LocalFrame();
    private final Vector3 origin = new Vector3();
    private final Vector3 local = new Vector3();
    private final List<Column> columns;
    private final SkyLog sky = new SkyLog();
    private final List<Place> marks = new ArrayList<>();
    private String originName = "";
    private long firstTime;
    private int count;

    /** With attitude, the page also draws the baseline's heading and pitch. */
    public Report(boolean withAttitude) {
        columns = new ArrayList<>(List.of(
                new Column("seconds", 2, solution -> GpsTime.seconds(solution.time() - firstTime)),
                new Column("east", 4, solution -> local.x),
                new Column("north", 4, solution -> local.y),
                new Column("up", 4, solution -> local.z),
                new Column("quality", 0, solution -> solution.quality().ordinal()),
                new Column("obstacle", 0, solution -> solution.obstacle().ordinal()),
                new Column("ratio", 2, solution -> positive(Math.min(solution.ratio(), LARGEST_RATIO))),
                new Column("threshold", 2, solution -> solution.ratio() > 0 ? solution.threshold() : Double.NaN),
                new Column("satellites", 0, Solution::satellites),
                new Column("fixedAmbiguities", 0, Solution::fixedAmbiguities),
                new Column("slips", 0, Solution::slips),
                new Column("horizontalProtection", 3, solution -> positive(solution.horizontalProtection())),
                new Column("verticalProtection", 3, solution -> positive(solution.verticalProtection())),
                new Column("failureProbability", 9, Solution::failureProbability),
                new Column("phaseResidual", 2, solution -> positive(1000 * solution.phaseResidual())),
                new Column("codeResidual", 3, solution -> positive(solution.codeResidual()))));
        if (withAttitude) {
            columns.add(angle("heading", Solution::heading));
            columns.add(angle("pitch", Solution::pitch));
            columns.add(angle("headingSigma", Solution::headingSigma));
            columns.add(angle("pitchSigma", Solution::pitchSigma));
        }
    }

    public void add(Solution solution) {
        start(solution);
        boolean relative = solution.basePosition().norm() > 0;
        if (solution.quality() != Quality.NONE && originName.isEmpty()) {
            originName = relative ? "the base" : "the first position";
            frame.moveTo(origin.set(relative ? solution.basePosition() : solution.position()));
        }
        frame.toLocal(local.setDifference(solution.position(), origin), local);
        local.scale(solution.quality() == Quality.NONE ? Double.NaN : 1);
        for (Column column : columns) {
            double value = column.value.applyAsDouble(solution);
            column.text.add(count == 0 ? "" : ",");
            if (Double.isFinite(value)) {
                column.text.fixed(value, 0, column.decimals);
            } else {
                column.text.add("null");
            }
        }
        count++;
    }

    /** Takes the satellites of the epoch that the engine has just solved. */
    public void addSatellites(RtkEngine engine, Solution solution) {
        start(solution);
        sky.add(engine, GpsTime.seconds(CivilTime.round(solution.time(), 2) - firstTime));
    }

    /** Takes an event's or an occupation's ECEF position. */
    public void addMark(String label, boolean occupied, Vector3 position) {
        marks.add(new Place(label, occupied, new Vector3().set(position)));
    }

    /** Text from the inputs reaches the page only inside JSON, and the page's script shows it only as text. */
    public void write(Summary summary, OutputStream out) throws IOException {
        Map<String, Object> about = Map.of(
                "program",
                Runner.program(),
                "inputs",
                summary.inputs(),
                "summary",
                SummaryText.lines(summary),
                "ledger",
                summary.ledger().stream().flatMap(Report::rows).toList(),
                "risk",
                Solution.PROTECTION_RISK,
                "origin",
                originName,
                "start",
                GpsTime.seconds(firstTime)
                        + Duration.ofDays(LocalDate.of(1980, 1, 6).toEpochDay()).toSeconds(),
                "marks",
                marks.stream().map(this::describe).toList(),
                "obstacles",
                Stream.of(Obstacle.values()).map(Obstacle::description).toList());
        String[] page = resource("report.html").split("@DATA@", 2);
        out.write(page[0].replace("@STYLE@", resource(PLOTTER + "uPlot.min.css") + resource("report.css"))
                .getBytes(StandardCharsets.UTF_8));
        TextBuffer text = new TextBuffer()
                .add("{\"about\":")
                .add(Json.of(new TreeMap<>(about)))
                .add(",\"sky\":")
                .add(Json.of(sky.toJson()));
        for (Column column : columns) {
            text.add(",\"").add(column.name).add("\":[").writeTo(out);
            column.text.writeTo(out);
            text.clear().add(']');
        }
        text.add('}').writeTo(out);
        out.write(page[1].replace(
                        "@SCRIPT@",
                        resource(PLOTTER + "uPlot.iife.min.js") + "\n(() => {\n\"use strict\";\n" + resource("track.js")
                                + resource("satellites.js") + resource("report.js") + "})();")
                .getBytes(StandardCharsets.UTF_8));
    }

    /** Returns an account's rows: its item, a count, the cause and the cure. */
    private static Stream<List<Object>> rows(Account account) {
        String item = account.item().description();
        return Stream.concat(
                Stream.of(List.of(item, account.received(), "read", ""), List.of("", account.used(), "used", "")),
                account.losses().stream().map(loss -> List.of("", loss.count(), loss.cause(), loss.cure())));
    }

    private static Column angle(String name, ToDoubleFunction<Solution> radians) {
        return new Column(
                name,
                3,
                solution -> solution.basePosition().norm() > 0
                        ? Math.toDegrees(radians.applyAsDouble(solution))
                        : Double.NaN);
    }

    private void start(Solution solution) {
        firstTime = firstTime == 0 ? CivilTime.round(solution.time(), 2) : firstTime;
    }

    private Map<String, Object> describe(Place mark) {
        frame.toLocal(local.setDifference(mark.position, origin), local);
        return new TreeMap<>(Map.of("label", mark.label, "occupied", mark.occupied, "east", local.x, "north", local.y));
    }

    private static double positive(double value) {
        return value > 0 ? value : Double.NaN;
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
