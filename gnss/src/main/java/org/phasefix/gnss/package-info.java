/**
 * The vocabulary of GNSS. Times are nanoseconds of GPS time since 1980-01-06, positions are Earth-centred, Earth-fixed
 * (ECEF) in metres, angles are in radians, and NaN marks an absent value.
 */
@NullMarked
package org.phasefix.gnss;

import org.jspecify.annotations.NullMarked;
