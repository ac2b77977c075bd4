/** Internal: seeded simulation of receivers and of kernel problems. Not part of the API. */
@NullMarked
package org.phasefix.gnss.sim;

import org.jspecify.annotations.NullMarked;
