/** Relative positioning by carrier phase. Start at {@link org.phasefix.rtk.RtkEngine}. */
@NullMarked
package org.phasefix.rtk;

import org.jspecify.annotations.NullMarked;
