package org.phasefix.cli.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.phasefix.cli.flags.DateFlag;
import org.phasefix.cli.flags.FlagTable;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Facts;
import org.phasefix.cli.text.Failure;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Products;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.Span;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.log.LogEpochs;
import org.phasefix.io.option.OptionFile;
import org.phasefix.io.option.Settings;
import org.phasefix.io.output.Json;
import org.phasefix.io.product.AntennaCatalogue;
import org.phasefix.io.product.BlqReader;
import org.phasefix.io.product.ErpReader;
import org.phasefix.io.product.MrkReader;
import org.phasefix.io.product.OccupationReader;
import org.phasefix.io.product.SinexReader;
import org.phasefix.job.live.Address;

/** {@code phasefix inspect}. */
public final class InspectCommand implements Command {
    private final Console console;
    private boolean json;
    private OptionalLong date = OptionalLong.empty();
    private int exitCode;

    public InspectCommand(Console console) {
        this.console = console;
    }

    @Override
    public About about() {
        return new About(
                "Say what each file holds.",
                "FILE...",
                "Wildcards work, and - is standard input.",
                List.of("--json 'data/*'"));
    }

    @Override
    public void declare(FlagTable table) {
        table.toggle("--json", "Write a line of JSON for each file.", () -> json = true);
        DateFlag.declare(
                table,
                "-tr --date",
                "The approximate start of RTCM data that has no ephemeris.",
                given -> date = given);
    }

    @Override
    public int run(List<String> files) {
        if (files.isEmpty()) {
            throw Failure.usage("give a FILE to inspect; see 'phasefix inspect --help'");
        }
        for (String argument : files) {
            try {
                if (!Address.withoutSecrets(argument).equals(argument) || Address.isOne(argument)) {
                    throw Failure.usage("inspect takes files and pipes, and no addresses");
                }
                Source.named(argument).forEach(source -> inspect(source, date));
            } catch (IOException failure) {
                printError(argument, failure);
            }
        }
        console.messages().reportDamage();
        return exitCode;
    }

    private void inspect(Source source, OptionalLong time) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("file", source.name());
        try (Input input = source.open(console.messages())) {
            facts.put("kind", input.kind().label());
            if (!input.layers().isEmpty()) {
                facts.put("packing", input.layers());
            }
            if (input.kind().hasObservations()) {
                describeEpochs(source, input, time, facts);
            } else {
                describeProduct(input, facts);
            }
            Facts.print(facts, json, console.out());
        } catch (IOException failure) {
            printError(source.name(), failure);
        }
    }

    private static void describeEpochs(Source source, Input input, OptionalLong given, Map<String, Object> facts)
            throws IOException {
        boolean undated = input.kind().isLog() && given.isEmpty() && !source.isLive();
        OptionalLong time = undated ? LogEpochs.date(source, given) : given;
        Navigation navigation = new Navigation();
        // Any week will do for counting the epochs of a stream that does not say its own.
        EpochSource epochs =
                Products.openEpochs(input, navigation, () -> OptionalLong.of(time.orElse(2072 * GpsTime.WEEK)));
        Inventory inventory = new Inventory();
        ObservationEpoch epoch = new ObservationEpoch();
        while (epochs.read(epoch)) {
            inventory.add(epoch);
        }
        List<Mark> marks = new ArrayList<>();
        epochs.takeMarks(marks::add);
        marks.removeIf(mark -> mark.kind() != Mark.Kind.EVENT || !mark.isUsual());
        StationInfo station = epochs.station();
        facts.put("format", station.format);
        facts.put("marker", station.marker);
        facts.put("receiver", station.receiver);
        facts.put("antenna", station.antenna);
        facts.values().removeIf(""::equals);
        if (station.hasPosition()) {
            facts.put("position_m", rounded(station.position));
            facts.put("antenna_offset_enu_m", rounded(station.antennaOffset));
        }
        inventory.describe(input.kind() != Kind.RTCM || time.isPresent(), facts);
        if (input.kind().isLog()) {
            facts.put("ephemerides", navigation.ephemerides().size());
        }
        if (!marks.isEmpty()) {
            facts.put("event_marks", marks.size());
        }
        if (!station.glonassBiases.isEmpty()) {
            facts.put("glonass_biases_m", station.glonassBiases);
        }
    }

    private static void describeProduct(Input input, Map<String, Object> facts) throws IOException {
        Navigation navigation = new Navigation();
        facts.put(
                "records",
                switch (input.kind()) {
                    case NAVIGATION, ORBITS, CLOCKS -> Products.readOrbits(input, navigation);
                    case ANTEX, NGS_ANTENNAS -> new AntennaCatalogue(List.of()).read(input);
                    case OCEAN_LOADING -> BlqReader.read(input.lines()).size();
                    case POLAR_MOTION -> ErpReader.read(input.lines()).size();
                    case MARKS -> MrkReader.read(input.lines()).size();
                    case OCCUPATIONS ->
                        (int) OccupationReader.read(input.lines()).stream()
                                .filter(mark -> mark.kind() == Mark.Kind.ARRIVAL)
                                .count();
                    case SINEX -> SinexReader.count(input.lines());
                    case OPTIONS -> OptionFile.read(input, new Settings());
                    default -> throw input.wrongKind("");
                });
        Span span = new Span();
        Map<Constellation, Integer> counts = new EnumMap<>(Constellation.class);
        for (Ephemeris ephemeris : navigation.ephemerides()) {
            span.include(ephemeris.referenceTime());
            counts.merge(ephemeris.satellite().constellation(), 1, Integer::sum);
        }
        if (!span.isEmpty()) {
            facts.put("start", GpsTime.format(span.first()));
            facts.put("end", GpsTime.format(span.last()));
            facts.put("distinct_ephemerides", counts);
        }
    }

    private static List<BigDecimal> rounded(Vector3 vector) {
        return Stream.of(vector.x, vector.y, vector.z)
                .map(value -> BigDecimal.valueOf(Math.round(value * 1e4), 4))
                .toList();
    }

    private void printError(String file, IOException failure) {
        exitCode = Failure.BAD_INPUT;
        if (json) {
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("file", file);
            facts.put("error", String.valueOf(failure.getMessage()));
            console.out().println(Json.of(facts));
        } else {
            console.messages().say("phasefix: " + failure.getMessage());
        }
    }
}
