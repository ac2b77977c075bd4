package org.phasefix.rtk;

import java.util.stream.Stream;
import org.phasefix.gnss.model.Sight;

/** The least SNR of one receiver's signals, by band and elevation. */
final class SnrMask {
    private final boolean enabled;
    private final double[][] limits;

    SnrMask(RtkOptions options, Option<Boolean> enabled) {
        this.enabled = options.get(enabled);
        limits = Stream.of(Option.SNR_MASK_1, Option.SNR_MASK_2, Option.SNR_MASK_3)
                .map(mask -> options.get(mask).stream()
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
