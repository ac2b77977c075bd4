/** Matches photos with event marks, and writes their positions for photogrammetry. */
@NullMarked
package org.phasefix.cli.photo;

import org.jspecify.annotations.NullMarked;
