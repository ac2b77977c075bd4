package org.phasefix.job.fed;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.gnss.sim.Outing;
import org.phasefix.io.option.Settings;
import org.phasefix.io.rtcm.RtcmWriter;
import org.phasefix.io.ubx.UbxWriter;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.Solution;

/** Feeds a run simulated UBX and RTCM, so that their decoders are loaded and compiled before real bytes come. */
final class FedRehearsal {
    private static final int ROUNDS = 12;

    private FedRehearsal() {}

    static void run(Settings given, Consumer<Solution> sink) throws IOException {
        Settings settings = new Settings();
        settings.set(Option.SYSTEMS.key(), given.engine().text(Option.SYSTEMS), warning -> {});
        settings.set(Option.BANDS.key(), given.engine().text(Option.BANDS), warning -> {});
        FedRun run = new FedRun(settings, warning -> {});
        Navigation navigation = run.navigation();
        Outing outing = Outing.simulate(given.get(Option.SYSTEMS), false, false, navigation)
                .getFirst();
        List<byte[]> rover = outing.rover().stream()
                .map(epoch -> UbxWriter.rawx(epoch, navigation))
                .toList();
        List<byte[]> base = outing.base().stream()
                .map(epoch -> RtcmWriter.msm7(epoch, navigation))
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            run.reset();
            for (int i = 0; i < rover.size(); i++) {
                feed(run, FedRun.Role.BASE, RtcmWriter.station(outing.basePosition()));
                feed(run, FedRun.Role.BASE, base.get(i));
                feed(run, FedRun.Role.ROVER, rover.get(i));
                for (Solution solution; (solution = run.next()) != null; ) {
                    sink.accept(solution);
                }
            }
        }
    }

    private static void feed(FedRun run, FedRun.Role role, byte[] bytes) throws IOException {
        run.makeRoom(role, bytes.length);
        run.feed(role, bytes, bytes.length);
    }
}
