/** Internal: RINEX observation and navigation files, plain and compact. Not part of the API. */
@NullMarked
package org.phasefix.io.rinex;

import org.jspecify.annotations.NullMarked;
