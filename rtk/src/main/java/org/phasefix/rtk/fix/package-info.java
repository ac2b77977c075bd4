/** Internal: the fourth stage, from floats to integers. Its door is {@code Fixer}. */
@NullMarked
package org.phasefix.rtk.fix;

import org.jspecify.annotations.NullMarked;
