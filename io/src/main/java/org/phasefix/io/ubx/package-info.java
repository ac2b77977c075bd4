/** Internal: u-blox's UBX protocol. Not part of the API. */
@NullMarked
package org.phasefix.io.ubx;

import org.jspecify.annotations.NullMarked;
