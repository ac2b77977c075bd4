/** Internal: grids of the geoid's height, as PROJ keeps them. Not part of the API. */
@NullMarked
package org.phasefix.io.geoid;

import org.jspecify.annotations.NullMarked;
