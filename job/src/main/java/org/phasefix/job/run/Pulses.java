package org.phasefix.job.run;

import org.phasefix.io.input.Mark;
import org.phasefix.io.option.JobOption;
import org.phasefix.io.option.Settings;
import org.phasefix.io.text.Names;
import org.phasefix.io.text.Warnings;

/** Chooses the pin and the edge whose marks are the exposures, and numbers them by the receiver's own count. */
final class Pulses {
    /** A count that leaps further, or goes back, has started again. */
    private static final int MOST_LOST = 1000;

    private final JobOption.Edge edge;
    private final Names lost = new Names();
    private int pin;
    private long otherPins;
    private long otherEdges;
    private long number;
    private int firstCount = Mark.UNCOUNTED;
    private int lastCount = Mark.UNCOUNTED;
    private long restarts;

    Pulses(Settings settings) {
        edge = settings.get(JobOption.MARK_EDGE);
        pin = settings.get(JobOption.MARK_PIN);
    }

    /** Without a choice of pin, the first that has a mark is it. */
    boolean accepts(Mark mark) {
        Mark.Pulse pulse = mark.pulse();
        if (pulse == null) {
            return true;
        } else if (edge == JobOption.Edge.AUTO ? !mark.isUsual() : pulse.rising() != (edge == JobOption.Edge.RISING)) {
            otherEdges++;
            return false;
        }
        pin = pin == 0 ? pulse.pin() : pin;
        otherPins += pulse.pin() == pin ? 0 : 1;
        return pulse.pin() == pin;
    }

    /** Numbers the next mark, from 1. One that was lost keeps its number, so that the later ones match their photos. */
    long number(Mark mark) {
        Mark.Pulse pulse = mark.pulse();
        int count = pulse == null ? Mark.UNCOUNTED : pulse.count();
        int step = count == Mark.UNCOUNTED || lastCount == Mark.UNCOUNTED ? 1 : (count - lastCount) & 0xFFFF;
        restarts += step > MOST_LOST ? 1 : 0;
        for (int i = 1; step <= MOST_LOST && i < step; i++) {
            lost.add(String.valueOf(++number));
        }
        firstCount = number == 0 ? count : firstCount;
        lastCount = count;
        return ++number;
    }

    void report(Warnings warnings) {
        lost.warn(warnings, "the receiver counted event marks that are not in its log, and their numbers are skipped");
        if (firstCount > 1) {
            warnings.warn("event marks are numbered from 1, where the receiver's own count suggests " + firstCount
                    + "; check that no photo came before the first");
        }
        if (restarts > 0) {
            warnings.warn("the receiver's count of event marks starts again (" + restarts
                    + " times), so marks may be lost there unseen");
        }
        if (otherPins > 0) {
            warnings.warn("event marks of other pins than " + pin + " are not used (" + otherPins
                    + " in all); misc-markpin chooses the pin");
        }
        if (otherEdges > 0 && number == 0) {
            warnings.warn(
                    "all event marks are of the other edge (" + otherEdges + " in all); misc-markedge chooses it");
        }
    }
}
