/** Internal: loading native libraries and calling LAPACK. Not part of the API. */
@NullMarked
package org.phasefix.foreign.internal;

import org.jspecify.annotations.NullMarked;
