/** The commands, with what only one of them needs. */
@NullMarked
package org.phasefix.cli.command;

import org.jspecify.annotations.NullMarked;
