/** Short programs that use the library. */
package org.phasefix.examples;
