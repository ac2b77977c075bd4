/** Internal: live inputs and the server of solutions. Not part of the API. */
@NullMarked
package org.phasefix.job.live;

import org.jspecify.annotations.NullMarked;
