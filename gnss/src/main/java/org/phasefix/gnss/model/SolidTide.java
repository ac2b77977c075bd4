package org.phasefix.gnss.model;

import org.phasefix.gnss.Vector3;

/**
 * The solid Earth's tide (IERS Conventions 2010, 7.1.1): degrees 2 and 3 in phase, and the K1 correction. The terms
 * left out are about a millimetre. The permanent tide is included, so corrected positions are tide-free, like the ITRF.
 */
public final class SolidTide {
    private static final double EARTH_RADIUS = 6_378_136.6;
    private static final double SUN_MASS = 332_946.0482; // Earth masses
    private static final double MOON_MASS = 0.0123000371;
    private static final double LOVE_3 = 0.292;
    private static final double SHIDA_3 = 0.015;

    /** The core's resonance takes this much off the radial K1 tide, in metres. */
    private static final double K1_CORRECTION = -0.012;

    private final Vector3 body = new Vector3();
    private final Vector3 up = new Vector3();

    /** Adds the displacement of a site to an ECEF vector in metres. */
    public void addTo(long time, Vector3 site, Vector3 displacement) {
        up.set(site).scale(1 / site.norm());
        addBody(SunMoon.sun(time, body), SUN_MASS, displacement);
        addBody(SunMoon.moon(time, body), MOON_MASS, displacement);
        double angle = SunMoon.siderealAngle(SunMoon.centuries(time));
        // sin(2 latitude) sin(angle + longitude), from the components of the unit vector
        displacement.addScaled(K1_CORRECTION * 2 * up.z * (up.x * Math.sin(angle) + up.y * Math.cos(angle)), up);
    }

    /** Equations 7.5 and 7.6, with the latitude dependence of 7.2. */
    private void addBody(Vector3 position, double mass, Vector3 displacement) {
        double nearness = EARTH_RADIUS / position.norm();
        Vector3 towards = position.scale(1 / position.norm());
        double cos = towards.dot(up);
        double zonal = 1.5 * up.z * up.z - 0.5;
        double degree2 = mass * EARTH_RADIUS * nearness * nearness * nearness;
        double degree3 = degree2 * nearness;
        double radial = degree2 * (0.6078 - 0.0006 * zonal) * (1.5 * cos * cos - 0.5)
                + degree3 * LOVE_3 * (2.5 * cos * cos - 1.5) * cos;
        double sideways = degree2 * 3 * (0.0847 + 0.0002 * zonal) * cos + degree3 * SHIDA_3 * (7.5 * cos * cos - 1.5);
        displacement.addScaled(radial - sideways * cos, up).addScaled(sideways, towards);
    }
}
