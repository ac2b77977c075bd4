/** Internal: RTKLIB's option files. Not part of the API. */
@NullMarked
package org.phasefix.io.option;

import org.jspecify.annotations.NullMarked;
