/** Internal: the text form of option values. Not part of the API. */
@NullMarked
package org.phasefix.rtk.internal;

import org.jspecify.annotations.NullMarked;
