/** Internal: the messages of RTCM 10403. Not part of the API. */
@NullMarked
package org.phasefix.io.rtcm;

import org.jspecify.annotations.NullMarked;
