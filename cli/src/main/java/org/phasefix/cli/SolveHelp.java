package org.phasefix.cli;

import java.nio.file.Path;
import java.util.List;
import org.phasefix.cli.flags.FlagTable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Describes {@code solve} to picocli, for the help and for completion. */
final class SolveHelp {
    private SolveHelp() {}

    static CommandSpec of(FlagTable table) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage()
                .description("Position a rover against a base.")
                .customSynopsis("phasefix solve [FLAGS] ROVER BASE NAV...")
                .sortOptions(false)
                .width(100)
                .footer(
                        "",
                        "Examples:",
                        "  phasefix solve -o track.pos rover.obs base.obs broadcast.nav",
                        "  phasefix solve -p static -l 35.1 137.0 80.2 --report site.html"
                                + " 'rov*.crx.gz' base.rnx brdc.rnx",
                        "  phasefix solve --nmea -o tcpsvr://:5000"
                                + " serial://ttyACM0:115200 ntrip://me@caster.example/MOUNT",
                        "  phasefix solve -c -o flight.pos --geoid drone.ubx base.ubx 100_0001_Timestamp.MRK");
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("RINEX, RTCM 3, UBX or SBF of the rover and then of the base, or their addresses:"
                        + " tcpcli://HOST:PORT, ntrip://USER:PASSWORD@HOST:PORT/MOUNT,"
                        + " ntrips://... or serial://PORT:BAUD."
                        + " Navigation, SP3, clock, antenna, BLQ, ERP, SINEX and MRK files go anywhere."
                        + " Compression is recognised. Wildcards work, and - is standard input.")
                .build());
        for (FlagTable.Flag flag : table.flags()) {
            spec.addOption(OptionSpec.builder(flag.names().toArray(String[]::new))
                    .type(
                            flag.arity() == 0
                                    ? boolean.class
                                    : flag.label().startsWith("FILE") ? Path.class : String.class)
                    .paramLabel(flag.label())
                    .description(flag.description())
                    .build());
        }
        return spec;
    }
}
