/** Internal: the third stage, the float filter. Its door is {@code Estimator}. */
@NullMarked
package org.phasefix.rtk.estimate;

import org.jspecify.annotations.NullMarked;
