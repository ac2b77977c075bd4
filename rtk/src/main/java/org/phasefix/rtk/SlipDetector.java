package org.phasefix.rtk;

import org.phasefix.gnss.GpsTime;

/** Finds cycle slips that one satellite's own readings reveal: by flag, by geometry-free phase and by Doppler. */
final class SlipDetector {
    private final Sky sky;
    private final double geometryFreeLimit;
    private final double dopplerLimit;
    private final boolean combinesBands;
    private final double[] mismatches;

    SlipDetector(RtkOptions options, Sky sky, int maxChannels) {
        this.sky = sky;
        geometryFreeLimit = options.get(Option.SLIP_THRESHOLD);
        dopplerLimit = options.get(Option.DOPPLER_THRESHOLD);
        combinesBands = options.get(Option.IONOSPHERE) == IonosphereModel.IONOSPHERE_FREE;
        mismatches = new double[maxChannels];
    }

    void detect() {
        for (int i = 0; i < sky.common.size(); i++) {
            Channel[] channels = sky.common.get(i).channels;
            for (Channel channel : channels) {
                channel.slipped = channel.phase.usable
                        && !(channel.rover.continues(channel.lastRover) && channel.base.continues(channel.lastBase));
            }
            if (geometryFreeLimit > 0) {
                testGeometryFree(channels);
            }
            if (combinesBands) {
                channels[0].slipped |= channels[1].slipped;
            }
        }
        if (dopplerLimit > 0) {
            testDoppler(true);
            testDoppler(false);
        }
    }

    /** Between two bands everything but the ionosphere cancels, and that changes slowly between near receivers. */
    private void testGeometryFree(Channel[] channels) {
        int suspects = 0;
        for (int a = 0; a < channels.length; a++) {
            for (int b = a + 1; b < channels.length; b++) {
                if (areComparable(channels[a], channels[b])
                        && Math.abs(phaseChange(channels[a]) - phaseChange(channels[b])) > geometryFreeLimit) {
                    suspects |= 1 << a | 1 << b;
                }
            }
        }
        for (Channel channel : channels) {
            channel.slipped |= (suspects >> channel.slot & 1) != 0;
        }
    }

    private static boolean areComparable(Channel a, Channel b) {
        return a.phase.usable && b.phase.usable && !a.slipped && !b.slipped && a.lastRover.time == b.lastRover.time;
    }

    private static double phaseChange(Channel channel) {
        return channel.wavelength
                * ((channel.rover.phase - channel.lastRover.phase) - (channel.base.phase - channel.lastBase.phase));
    }

    /** Compares each change of phase with the mean Doppler. The median takes out a jump of the receiver's clock. */
    private void testDoppler(boolean atRover) {
        int count = 0;
        for (int i = 0; i < sky.channels.size(); i++) {
            double mismatch = dopplerMismatch(sky.channels.get(i), atRover);
            if (!Double.isNaN(mismatch)) {
                mismatches[count++] = mismatch;
            }
        }
        double common = count == 0 ? 0 : Median.of(mismatches, count);
        for (int i = 0; i < sky.channels.size(); i++) {
            Channel channel = sky.channels.get(i);
            channel.slipped |= Math.abs(dopplerMismatch(channel, atRover) - common) > dopplerLimit;
        }
    }

    /** In m/s; NaN if there is nothing to compare. */
    private static double dopplerMismatch(Channel channel, boolean atRover) {
        Reading now = atRover ? channel.rover : channel.base;
        Reading before = atRover ? channel.lastRover : channel.lastBase;
        if (!channel.isContinuous() || channel.missedEpochs > 0 || now.time == before.time) {
            return Double.NaN;
        }
        double rate = (now.phase - before.phase) / GpsTime.seconds(now.time - before.time);
        return channel.wavelength * (rate + (now.doppler + before.doppler) / 2);
    }
}
