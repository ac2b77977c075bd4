/** Internal: solution and status files. Not part of the API. */
@NullMarked
package org.phasefix.io.output;

import org.jspecify.annotations.NullMarked;
