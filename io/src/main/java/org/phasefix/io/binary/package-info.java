/** Internal: what the binary protocols share: frames, bits and the completion of their times. Not part of the API. */
@NullMarked
package org.phasefix.io.binary;

import org.jspecify.annotations.NullMarked;
