/** Factorisations, solves, inversion and products, and the choice of the back end that runs them. */
@NullMarked
package org.phasefix.kernel;

import org.jspecify.annotations.NullMarked;
