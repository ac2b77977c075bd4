/** The Kalman measurement update and the fixed solution, on flat column-major arrays. */
@NullMarked
package org.phasefix.filter;

import org.jspecify.annotations.NullMarked;
