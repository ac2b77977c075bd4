/** What is known of a receiver's site: its antenna, and the data that its tidal motion depends on. */
@NullMarked
package org.phasefix.gnss.site;

import org.jspecify.annotations.NullMarked;
