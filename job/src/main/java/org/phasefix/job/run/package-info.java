/** Internal: feeds the engine, makes the passes and writes the results. */
@NullMarked
package org.phasefix.job.run;

import org.jspecify.annotations.NullMarked;
