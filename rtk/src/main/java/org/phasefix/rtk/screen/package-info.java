/** Internal: the second stage, which weighs the signals and marks slips and outliers. Its door is {@code Screener}. */
@NullMarked
package org.phasefix.rtk.screen;

import org.jspecify.annotations.NullMarked;
