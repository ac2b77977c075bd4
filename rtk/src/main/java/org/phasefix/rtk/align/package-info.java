/** Internal: the first stage, from two receivers' epochs to paired signals. Its door is {@code Aligner}. */
@NullMarked
package org.phasefix.rtk.align;

import org.jspecify.annotations.NullMarked;
