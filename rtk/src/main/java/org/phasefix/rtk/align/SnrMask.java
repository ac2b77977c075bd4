package org.phasefix.rtk.align;

import java.util.stream.Stream;
import org.phasefix.gnss.model.Sight;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.common.Setup;

/** The least SNR of one receiver's signals, by band and elevation. */
final class SnrMask {
    private final boolean enabled;
    private final double[][] limits;

    SnrMask(Setup setup, Option<Boolean> enabled) {
        this.enabled = setup.get(enabled);
        limits = Stream.of(Option.SNR_MASK_1, Option.SNR_MASK_2, Option.SNR_MASK_3)
                .map(mask -> setup.get(mask).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A signal without SNR passes, so that a mask cannot empty a file that has none. */
    boolean passes(int slot, double snr, Sight sight) {
        if (!enabled || Double.isNaN(snr)) {
            return true;
        }
        double[] mask = limits[slot];
        double place = Math.clamp((Math.toDegrees(sight.elevation()) - 5) / 10, 0, mask.length - 1);
        int below = Math.min((int) place, mask.length - 2);
        return snr >= mask[below] + (place - below) * (mask[below + 1] - mask[below]);
    }
}
