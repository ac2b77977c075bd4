/** What the commands print: messages, progress, facts and summaries. */
@NullMarked
package org.phasefix.cli.text;

import org.jspecify.annotations.NullMarked;
