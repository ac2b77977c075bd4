package org.phasefix.job.run;

import java.util.List;
import org.phasefix.gnss.orbit.Ephemeris;
import org.phasefix.gnss.orbit.Navigation;
import org.phasefix.job.input.Channels;

/** What a reading thread passes from its own navigation to the run's: new ephemerides, and GLONASS's channels. */
record OrbitNews(List<Ephemeris> ephemerides, int[] channels) {
    /** Leaves the thread's navigation without ephemerides, so that the next are new. */
    static OrbitNews take(Navigation own) {
        OrbitNews news = new OrbitNews(own.ephemerides(), Channels.of(own));
        if (!news.ephemerides.isEmpty()) {
            own.discardBefore(Long.MAX_VALUE);
        }
        return news;
    }

    void addTo(Navigation shared) {
        ephemerides.forEach(shared::add);
        Channels.set(shared, channels);
    }
}
