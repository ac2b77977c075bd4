/** The Java side of libphasefix. It moves arguments and results, and is no API for Java programs. */
@NullMarked
package org.phasefix.capi;

import org.jspecify.annotations.NullMarked;
