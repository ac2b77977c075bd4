/** Short programs that use the library. */
@NullMarked
package org.phasefix.examples;

import org.jspecify.annotations.NullMarked;
