package org.phasefix.io.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Constellation;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.Satellite;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.io.binary.StreamClock;
import org.phasefix.io.text.SatelliteField;

/**
 * Dates a stream's navigation messages and adds them to the navigation. A stream repeats each many times; only one
 * that is new makes an object.
 */
public final class EphemerisStore {
    private static final long FOUR_YEARS = 1461 * GpsTime.DAY;
    private static final long GLONASS_EPOCH = GpsTime.of(1996, 1, 1, 0, 0, 0) - 3 * 3600 * GpsTime.SECOND;
    private static final int MOST_DOUBTFUL = 512;

    private final Navigation navigation;
    private final StreamClock clock;

    /** Hashes of each satellite's last message, twice for Galileo's two kinds: as it came, and as it was dated. */
    private final long[] seen = new long[2 * Satellite.COUNT];

    private final long[] stored = new long[seen.length];

    /** And the one before, since a receiver may send both the pages and its own reading of them. */
    private final long[] storedBefore = new long[seen.length];

    /** The messages that came before the time was certain, and may have to be dated again. */
    private final List<OrbitMessage> doubtful = new ArrayList<>();

    private long reviewedAt;

    public EphemerisStore(Navigation navigation, StreamClock clock) {
        this.navigation = navigation;
        this.clock = clock;
    }

    public void add(OrbitMessage message) {
        Satellite satellite = satellite(message);
        if (satellite == null) {
            return;
        }
        boolean isNew = seen[place(satellite, message)] != message.contentHash();
        seen[place(satellite, message)] = message.contentHash();
        if (isNew && !clock.isCertain()) {
            if (message.system() != Constellation.GLONASS || hasDate(message)) {
                clock.vote(counted(message));
            }
            if (doubtful.size() < MOST_DOUBTFUL) {
                doubtful.add(message.copy());
            }
        }
        store(satellite, message);
    }

    /** Dates the early messages again, now that observations have told more of the time. */
    public void review() {
        boolean jumped = Math.abs(clock.now() - reviewedAt) > GpsTime.DAY / 2;
        for (int i = 0; i < doubtful.size() && (jumped || clock.isCertain()); i++) {
            store(Objects.requireNonNull(satellite(doubtful.get(i))), doubtful.get(i));
        }
        reviewedAt = clock.now();
        if (clock.isCertain()) {
            doubtful.clear();
        }
    }

    private void store(Satellite satellite, OrbitMessage message) {
        boolean glonass = message.system() == Constellation.GLONASS;
        if (glonass) {
            navigation.setGlonassChannel(satellite, message.channel());
        }
        boolean byClock = glonass && (clock.isDated() || !hasDate(message));
        long time = byClock ? clock.ofMoscow(message.inWeek(Field.TOE)) : clock.meant(counted(message));
        long hash = time * 31 + message.contentHash();
        int place = place(satellite, message);
        if (clock.isKnown() && stored[place] != hash && storedBefore[place] != hash) {
            storedBefore[place] = stored[place];
            stored[place] = hash;
            navigation.add(glonass ? message.toStateVector(satellite, time) : message.toKepler(satellite, time));
        }
    }

    private long counted(OrbitMessage message) {
        int week = message.firstWeek() + message.whole(Field.WEEK);
        long toe = message.inWeek(Field.TOE);
        return switch (message.system()) {
            case GALILEO -> clock.counted(week, 4096, toe);
            case BEIDOU -> clock.counted(week, 8192, toe);
            case GLONASS ->
                GpsTime.fromUtc(GLONASS_EPOCH
                        + (message.whole(Field.PERIOD) - 1) * FOUR_YEARS
                        + (message.whole(Field.DAY) - 1) * GpsTime.DAY
                        + toe);
            default -> clock.counted(week, 1024, toe);
        };
    }

    private static boolean hasDate(OrbitMessage message) {
        return message.whole(Field.HAS_DATE) * message.whole(Field.DAY) * message.whole(Field.PERIOD) > 0;
    }

    /** Returns null for no known satellite, and for the empty message that stands for no orbit. */
    private static @Nullable Satellite satellite(OrbitMessage message) {
        boolean empty = message.system() != Constellation.GLONASS && message.get(Field.SQRT_A) == 0;
        return empty ? null : SatelliteField.of(message.system(), message.whole(Field.NUMBER));
    }

    private static int place(Satellite satellite, OrbitMessage message) {
        return 2 * satellite.index() + (message.has(Field.HEALTH_E5A) ? 1 : 0);
    }
}
