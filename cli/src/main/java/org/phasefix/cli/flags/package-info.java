/** Flags that become options, times and back ends. */
@NullMarked
package org.phasefix.cli.flags;

import org.jspecify.annotations.NullMarked;
