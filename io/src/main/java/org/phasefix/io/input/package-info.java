/** Internal: finding, unpacking and recognising input files. Not part of the API. */
@NullMarked
package org.phasefix.io.input;

import org.jspecify.annotations.NullMarked;
