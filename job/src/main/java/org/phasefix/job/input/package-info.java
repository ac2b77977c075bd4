/** Internal: sorts a run's inputs, and places its stations. */
@NullMarked
package org.phasefix.job.input;

import org.jspecify.annotations.NullMarked;
