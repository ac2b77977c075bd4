/** Internal: what every stage of the engine may use. */
@NullMarked
package org.phasefix.rtk.common;

import org.jspecify.annotations.NullMarked;
