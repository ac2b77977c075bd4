/** JMH benchmarks, and the simulation behind the fixed-failure-rate table. Not an API. */
@NullMarked
package org.phasefix.bench;

import org.jspecify.annotations.NullMarked;
