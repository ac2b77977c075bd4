/** Internal: signal propagation, tides and single-point positioning. Not part of the API. */
@NullMarked
package org.phasefix.gnss.model;

import org.jspecify.annotations.NullMarked;
