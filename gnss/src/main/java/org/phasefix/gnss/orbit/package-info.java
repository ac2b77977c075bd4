/** Satellite orbits and clocks, broadcast and precise. */
@NullMarked
package org.phasefix.gnss.orbit;

import org.jspecify.annotations.NullMarked;
