package org.phasefix.gnss.site;

import java.util.Comparator;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;

/** The wandering of the Earth's pole, as an ERP file gives it, and the pole tide that follows. Immutable. */
public final class PolarMotion {
    private static final long YEAR_2000 = GpsTime.of(2000, 1, 1, 12, 0, 0);

    private final Sample[] samples;

    /**
     * The pole at one time.
     *
     * @param time in GPS time
     * @param x in arcseconds
     * @param y in arcseconds
     */
    public record Sample(long time, double x, double y) {}

    /**
     * Takes samples in any order. Between them the pole moves linearly; outside them it stands still.
     *
     * @throws IllegalArgumentException if there are none
     */
    public PolarMotion(List<Sample> samples) {
        if (samples.isEmpty()) {
            throw new IllegalArgumentException("polar motion needs at least one sample");
        }
        this.samples =
                samples.stream().sorted(Comparator.comparingLong(Sample::time)).toArray(Sample[]::new);
    }

    /** Adds the pole tide (IERS Conventions 2010, 7.1.4, secular pole of 2018) to east, north, up in metres. */
    public void addTo(long time, LocalFrame site, Vector3 local) {
        int next = 0;
        while (next < samples.length - 1 && samples[next].time < time) {
            next++;
        }
        Sample after = samples[next];
        Sample before = samples[Math.max(next - 1, 0)];
        double share = after.time == before.time
                ? 0
                : Math.clamp((double) (time - before.time) / (after.time - before.time), 0, 1);
        double years = GpsTime.seconds(time - YEAR_2000) / (365.25 * 86_400);
        double m1 = before.x + share * (after.x - before.x) - (0.0550 + 0.001677 * years);
        double m2 = (0.3205 + 0.003460 * years) - (before.y + share * (after.y - before.y));
        double sin = Math.sin(site.longitude());
        double cos = Math.cos(site.longitude());
        local.x += 0.009 * Math.sin(site.latitude()) * (m1 * sin - m2 * cos);
        local.y -= 0.009 * Math.cos(2 * site.latitude()) * (m1 * cos + m2 * sin);
        local.z -= 0.033 * Math.sin(2 * site.latitude()) * (m1 * cos + m2 * sin);
    }
}
