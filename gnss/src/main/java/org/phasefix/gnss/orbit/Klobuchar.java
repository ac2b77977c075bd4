package org.phasefix.gnss.orbit;

import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.gnss.model.Physics;

/**
 * The broadcast ionosphere model (IS-GPS-200, 20.3.3.5.2.5), with its coefficients in seconds and semicircles. It
 * removes about half of the delay.
 */
public record Klobuchar(
        double alpha0,
        double alpha1,
        double alpha2,
        double alpha3,
        double beta0,
        double beta1,
        double beta2,
        double beta3) {

    /** The model's night-time floor alone, for when no coefficients are known. */
    public static final Klobuchar NIGHT = new Klobuchar(0, 0, 0, 0, 0, 0, 0, 0);

    /** Returns the delay on L1 in metres, along a unit vector given as east, north, up. */
    public double delay(long time, LocalFrame receiver, Vector3 direction) {
        double up = Math.asin(Math.clamp(direction.z, 0, 1)) / Math.PI;
        double earthAngle = 0.0137 / (up + 0.11) - 0.022;
        double level = Math.sqrt(direction.x * direction.x + direction.y * direction.y);
        double north = level > 0 ? earthAngle * direction.y / level : earthAngle;
        double east = level > 0 ? earthAngle * direction.x / level : 0;
        double latitude = Math.clamp(receiver.latitude() / Math.PI + north, -0.416, 0.416);
        double longitude = receiver.longitude() / Math.PI + east / Math.cos(latitude * Math.PI);
        double magnetic = latitude + 0.064 * Math.cos((longitude - 1.617) * Math.PI);
        double localTime = 43_200 * longitude + GpsTime.secondOfWeek(time);
        localTime -= 86_400 * Math.floor(localTime / 86_400);

        double amplitude = Math.max(0, alpha0 + magnetic * (alpha1 + magnetic * (alpha2 + magnetic * alpha3)));
        double period = Math.max(72_000, beta0 + magnetic * (beta1 + magnetic * (beta2 + magnetic * beta3)));
        double phase = 2 * Math.PI * (localTime - 50_400) / period;
        double square = phase * phase;
        double daytime = Math.abs(phase) < 1.57 ? amplitude * (1 - square / 2 + square * square / 24) : 0;
        double low = 0.53 - up;
        return Physics.SPEED_OF_LIGHT * (1 + 16 * low * low * low) * (5e-9 + daytime);
    }
}
