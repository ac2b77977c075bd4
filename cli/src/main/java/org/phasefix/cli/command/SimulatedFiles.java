package org.phasefix.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Scenario;
import org.phasefix.gnss.sim.SimulatedReceiver;
import org.phasefix.gnss.sim.Simulator;
import org.phasefix.io.InputException;
import org.phasefix.io.input.Source;
import org.phasefix.io.input.StationInfo;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.rinex.RinexWriter;
import org.phasefix.io.rtcm.RtcmWriter;
import org.phasefix.io.ubx.UbxWriter;

/** Writes a simulated baseline as RINEX files. */
public record SimulatedFiles(Path rover, Path base, Path navigation) {
    /** Writes the three files into a folder. The base's header has its true position. */
    public static SimulatedFiles write(Scenario scenario, Path folder) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw new InputException(folder + ": cannot be made: " + Source.reason(failure), failure);
        }
        SimulatedFiles files = new SimulatedFiles(
                folder.resolve("rover.obs"), folder.resolve("base.obs"), folder.resolve("broadcast.nav"));
        Simulator simulator = new Simulator(scenario);
        writeObservations(scenario, simulator.navigation(), simulator.rover(), "ROVER", files.rover);
        writeObservations(scenario, simulator.navigation(), simulator.base(), "BASE", files.base);
        try (OutputFile file = OutputFile.of(files.navigation)) {
            RinexWriter.writeNavigation(simulator.navigation(), file.stream());
            file.publish();
        }
        return files;
    }

    /** Writes the rover as a u-blox log too, beside its RINEX file. */
    public Path writeUbx(Scenario scenario) throws IOException {
        Simulator simulator = new Simulator(scenario);
        ObservationEpoch epoch = new ObservationEpoch();
        Path log = rover.resolveSibling("rover.ubx");
        try (OutputFile file = OutputFile.of(log)) {
            for (int i = 0; i < scenario.epochs; i++) {
                simulator.rover().observe(i, epoch);
                file.stream().write(UbxWriter.rawx(epoch, simulator.navigation()));
            }
            file.publish();
        }
        return log;
    }

    /** Writes the base as RTCM 3 too, with its position every ten epochs. */
    public Path writeRtcm(Scenario scenario) throws IOException {
        Simulator simulator = new Simulator(scenario);
        ObservationEpoch epoch = new ObservationEpoch();
        Path log = base.resolveSibling("base.rtcm3");
        try (OutputFile file = OutputFile.of(log)) {
            for (int i = 0; i < scenario.epochs; i++) {
                if (i % 10 == 0) {
                    file.stream().write(RtcmWriter.station(simulator.base().truth(i, new Vector3())));
                }
                simulator.base().observe(i, epoch);
                file.stream().write(RtcmWriter.msm7(epoch, simulator.navigation()));
            }
            file.publish();
        }
        return log;
    }

    /** Returns the files in the order in which {@code solve} takes them. */
    public List<String> names() {
        return List.of(rover.toString(), base.toString(), navigation.toString());
    }

    private static void writeObservations(
            Scenario scenario, Navigation navigation, SimulatedReceiver receiver, String marker, Path path)
            throws IOException {
        StationInfo station = new StationInfo();
        station.marker = marker;
        station.receiver = "PHASEFIX SIMULATOR";
        receiver.truth(0, station.position);
        try (OutputFile file = OutputFile.of(path)) {
            RinexWriter writer = new RinexWriter(file.stream(), receiver.signals());
            writer.writeHeader(station, scenario.start, navigation);
            ObservationEpoch epoch = new ObservationEpoch();
            for (int i = 0; i < scenario.epochs; i++) {
                receiver.observe(i, epoch);
                writer.write(epoch);
            }
            file.publish();
        }
    }
}
