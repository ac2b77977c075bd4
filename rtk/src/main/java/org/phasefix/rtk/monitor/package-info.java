/** Internal: the last stage, which judges a fix and its hold. Its door is {@code Monitor}. */
@NullMarked
package org.phasefix.rtk.monitor;

import org.jspecify.annotations.NullMarked;
