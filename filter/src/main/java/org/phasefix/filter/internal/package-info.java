/** Internal: what the RTK engine needs beyond the public updates. Not part of the API. */
@NullMarked
package org.phasefix.filter.internal;

import org.jspecify.annotations.NullMarked;
