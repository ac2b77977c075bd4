/** Native libraries. Start Java with {@code --enable-native-access} to use them without a warning. */
@NullMarked
package org.phasefix.foreign;

import org.jspecify.annotations.NullMarked;
