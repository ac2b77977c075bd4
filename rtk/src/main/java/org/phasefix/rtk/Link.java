package org.phasefix.rtk;

import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Sight;

/** One satellite, as the rover and the base see it. */
final class Link {
    final Satellite satellite;
    final Sight rover = new Sight();
    final Sight base = new Sight();
    final Channel[] channels;

    /** The vertical delay on L1 at the rover less that at the base, beyond the broadcast model, in metres. */
    final StateSlot ionosphere = new StateSlot();

    /** The rover's row that dates the transmission. */
    int timingRow;

    /** A bit for each band that both receivers track. */
    int commonBands;

    /** The rover's time less the base observation's, in seconds. */
    double age;

    /** The derivative of the range by the rover's position. */
    final Vector3 gradient = new Vector3();

    double ionosphereSlant;
    double roverWetMapping;
    double baseWetMapping;

    /** The rate of the range in m/s. */
    double rangeRate;

    /** Whether the satellite is in the list of those that have states. */
    boolean remembered;

    Link(Satellite satellite, int bands) {
        this.satellite = satellite;
        channels = new Channel[bands];
        for (int slot = 0; slot < bands; slot++) {
            channels[slot] = new Channel(this, slot);
        }
    }

    Constellation system() {
        return satellite.constellation();
    }

    /** Says whether any of its observables entered a double difference. */
    boolean isUsed() {
        for (Channel channel : channels) {
            if (channel.code.used || channel.phase.used) {
                return true;
            }
        }
        return false;
    }
}
