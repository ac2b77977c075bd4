/** Runs the engine over files and streams, as {@code phasefix solve} does. Start at {@link org.phasefix.job.Job}. */
@NullMarked
package org.phasefix.job;

import org.jspecify.annotations.NullMarked;
