/** Internal: orbit, clock, antenna, tide, station and problem files. Not part of the API. */
@NullMarked
package org.phasefix.io.product;

import org.jspecify.annotations.NullMarked;
