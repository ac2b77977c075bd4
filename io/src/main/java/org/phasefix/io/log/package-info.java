/** Internal: receivers' logs and streams, which may mix protocols. Not part of the API. */
@NullMarked
package org.phasefix.io.log;

import org.jspecify.annotations.NullMarked;
