package org.phasefix.rtk;

import java.util.EnumSet;
import java.util.Random;
import org.phasefix.gnss.Constellation;
import org.phasefix.verification.support.Baseline;

/**
 * Replays a rough simulated drive for ever, with nothing allocated outside the engine. Satellites rise and set, the
 * reference changes, signals slip, base epochs go missing, and a noisy stretch makes fixes fail.
 */
public final class EndlessRun {
    private final Baseline data;
    private final RtkEngine engine;

    private long done;
    long fixes;
    long slips;

    EndlessRun(RtkOptions options) {
        Random noise = new Random(1);
        data = Baseline.simulated(scenario -> {
                    scenario.epochs = 200;
                    scenario.systems = EnumSet.of(Constellation.GPS, Constellation.GLONASS);
                    scenario.slipRate = 0.003;
                    scenario.outageRate = 0.005;
                })
                .withRover(row -> row.phase += row.epoch >= 180 ? 0.2 * noise.nextGaussian() : 0);

        engine = new RtkEngine(options, data.navigation());
        engine.setBasePosition(data.basePosition());
    }

    /** Prints the fixes of as many epochs as the argument says. */
    public static void main(String[] arguments) {
        EndlessRun run = new EndlessRun(RtkOptions.defaults());
        run.run(Integer.parseInt(arguments[0]));
        System.out.println(run.fixes);
    }

    RtkEngine engine() {
        return engine;
    }

    void run(int epochs) {
        for (int i = 0; i < epochs; i++, done++) {
            int epoch = (int) (done % data.rover().size());
            if (epoch == 0) {
                engine.reset();
            }
            if (epoch % 7 != 6) {
                engine.addBase(data.base().get(epoch));
            }
            Solution solution = engine.process(data.rover().get(epoch));
            fixes += solution.quality() == Quality.FIXED ? 1 : 0;
            slips += solution.slips();
        }
    }
}
