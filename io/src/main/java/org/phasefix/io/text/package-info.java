/** Internal: lines of text without strings. Not part of the API. */
@NullMarked
package org.phasefix.io.text;

import org.jspecify.annotations.NullMarked;
