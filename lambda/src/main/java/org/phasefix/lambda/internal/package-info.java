/** What the engine needs of this module beyond its API. */
@NullMarked
package org.phasefix.lambda.internal;

import org.jspecify.annotations.NullMarked;
