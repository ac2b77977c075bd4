package org.phasefix.io.rinex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.StationInfo;

/** Turns a RINEX file's event flags into marks. Flags 2 and 3 need have no time, and go by the epochs around them. */
final class EventMarks {
    private final List<Mark> marks = new ArrayList<>();
    private Mark.@Nullable Kind pending;
    private boolean moved;
    private long lastTime;

    /** The header's own marker, which is an occupation if the first flag says that the antenna leaves it. */
    private @Nullable Mark start;

    void noteEvent(long time) {
        marks.add(Mark.event(time));
    }

    void noteFlag(int flag) {
        if (flag == EpochLine.START_MOVING && !moved && start != null) {
            marks.add(start);
        }
        if (flag == EpochLine.START_MOVING || flag == EpochLine.NEW_OCCUPATION) {
            pending = flag == EpochLine.START_MOVING ? Mark.Kind.DEPARTURE : Mark.Kind.ARRIVAL;
            moved = true;
        }
    }

    void noteEpoch(long time, StationInfo station) {
        long boundary = lastTime == 0 ? time - GpsTime.SECOND / 10 : lastTime + (time - lastTime) / 2;
        if (pending != null) {
            marks.add(at(pending, boundary, station));
        } else if (lastTime == 0) {
            start = at(Mark.Kind.ARRIVAL, boundary, station);
        }
        pending = null;
        lastTime = time;
    }

    void take(Consumer<Mark> taker) {
        marks.forEach(taker);
        marks.clear();
    }

    private static Mark at(Mark.Kind kind, long time, StationInfo station) {
        return new Mark(kind, time, station.marker, 0, 0, -station.antennaOffset.z);
    }
}
