/** Internal: padded storage and the loops that a back end supplies. Not part of the API. */
@NullMarked
package org.phasefix.kernel.spi;

import org.jspecify.annotations.NullMarked;
