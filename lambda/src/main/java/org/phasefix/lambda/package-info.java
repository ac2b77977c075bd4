/** Integer least squares by LAMBDA reduction and MLAMBDA search, and the tests that accept its result. */
@NullMarked
package org.phasefix.lambda;

import org.jspecify.annotations.NullMarked;
