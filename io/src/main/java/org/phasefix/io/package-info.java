/** What a receiver or a program needs of the formats: RTCM 3 in, NMEA out, and observation and navigation files. */
@NullMarked
package org.phasefix.io;

import org.jspecify.annotations.NullMarked;
