/** The {@code phasefix} command. Its classes are not an API. */
@NullMarked
package org.phasefix.cli;

import org.jspecify.annotations.NullMarked;
