/** A run that a host feeds with bytes, on its own thread. */
@NullMarked
package org.phasefix.job.fed;

import org.jspecify.annotations.NullMarked;
