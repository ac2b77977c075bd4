/** Internal: ephemerides from the bits that satellites broadcast, in any protocol. Not part of the API. */
@NullMarked
package org.phasefix.io.orbit;

import org.jspecify.annotations.NullMarked;
