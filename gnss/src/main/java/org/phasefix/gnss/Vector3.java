package org.phasefix.gnss;

import java.util.Objects;

/** A reusable vector of three components: x, y, z in ECEF, or east, north, up. Each operation changes this vector. */
public final class Vector3 {
    public double x;
    public double y;
    public double z;

    public Vector3() {}

    public Vector3(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    public Vector3 set(double newX, double newY, double newZ) {
        x = newX;
        y = newY;
        z = newZ;
        return this;
    }

    public Vector3 set(Vector3 other) {
        return set(other.x, other.y, other.z);
    }

    /** Becomes a - b. */
    public Vector3 setDifference(Vector3 a, Vector3 b) {
        return set(a.x - b.x, a.y - b.y, a.z - b.z);
    }

    public Vector3 addScaled(double factor, Vector3 other) {
        return set(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vector3 scale(double factor) {
        return set(factor * x, factor * y, factor * z);
    }

    /** Returns component 0, 1 or 2. */
    public double get(int axis) {
        return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vector3 other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ", " + z + ")";
    }
}
