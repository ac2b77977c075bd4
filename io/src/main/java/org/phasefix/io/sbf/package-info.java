/** Internal: the Septentrio Binary Format. Not part of the API. */
@NullMarked
package org.phasefix.io.sbf;

import org.jspecify.annotations.NullMarked;
