package org.phasefix.gnss;

/** The WGS 84 coordinates and the east, north, up axes of a point. Reusable: {@link #moveTo} allocates nothing. */
public final class LocalFrame {
    private static final double SEMI_MAJOR_AXIS = 6_378_137.0;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    private double latitude;
    private double longitude;
    private double height;
    private double sinLatitude;
    private double cosLatitude = 1;
    private double sinLongitude;
    private double cosLongitude = 1;

    /** Makes a frame at latitude and longitude zero. */
    public LocalFrame() {}

    /** Returns the ECEF position of a latitude and longitude in radians and an ellipsoidal height in metres. */
    public static Vector3 toEcef(double latitude, double longitude, double height) {
        double sin = Math.sin(latitude);
        double normal = SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
        double fromAxis = (normal + height) * Math.cos(latitude);
        return new Vector3(
                fromAxis * Math.cos(longitude),
                fromAxis * Math.sin(longitude),
                (normal * (1 - ECCENTRICITY_SQUARED) + height) * sin);
    }

    /** Centres the frame on an ECEF position, and returns it. */
    public LocalFrame moveTo(Vector3 position) {
        double fromAxis = Math.sqrt(position.x * position.x + position.y * position.y);
        // The normal meets the polar axis N e^2 sin(latitude) below the centre. Each pass gains two digits.
        double along = position.z / (1 - ECCENTRICITY_SQUARED);
        double normal = SEMI_MAJOR_AXIS;
        double length = 0;
        for (int pass = 0; pass < 5; pass++) {
            length = Math.sqrt(fromAxis * fromAxis + along * along);
            double sin = length > 0 ? along / length : 0;
            normal = SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
            along = position.z + normal * ECCENTRICITY_SQUARED * sin;
        }
        length = Math.sqrt(fromAxis * fromAxis + along * along);
        height = length - normal;
        latitude = Math.atan2(along, fromAxis);
        longitude = Math.atan2(position.y, position.x);
        sinLatitude = length > 0 ? along / length : 0;
        cosLatitude = length > 0 ? fromAxis / length : 1;
        sinLongitude = fromAxis > 0 ? position.y / fromAxis : 0;
        cosLongitude = fromAxis > 0 ? position.x / fromAxis : 1;
        return this;
    }

    /** Returns the geodetic latitude in radians. */
    public double latitude() {
        return latitude;
    }

    /** Returns the longitude in radians, east positive. */
    public double longitude() {
        return longitude;
    }

    /** Returns the height above the ellipsoid in metres. */
    public double height() {
        return height;
    }

    /** Rotates an ECEF direction into east, north, up and returns {@code local}, which may be the same object. */
    public Vector3 toLocal(Vector3 direction, Vector3 local) {
        double outward = cosLongitude * direction.x + sinLongitude * direction.y;
        return local.set(
                cosLongitude * direction.y - sinLongitude * direction.x,
                cosLatitude * direction.z - sinLatitude * outward,
                cosLatitude * outward + sinLatitude * direction.z);
    }

    /** Rotates east, north, up into an ECEF direction and returns {@code direction}, which may be the same object. */
    public Vector3 fromLocal(Vector3 local, Vector3 direction) {
        double outward = cosLatitude * local.z - sinLatitude * local.y;
        return direction.set(
                cosLongitude * outward - sinLongitude * local.x,
                sinLongitude * outward + cosLongitude * local.x,
                cosLatitude * local.y + sinLatitude * local.z);
    }
}
