/** The HTML report. */
@NullMarked
package org.phasefix.cli.report;

import org.jspecify.annotations.NullMarked;
