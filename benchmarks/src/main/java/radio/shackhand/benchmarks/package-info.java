/** Measures the figures in the docs. */
@NullMarked
package radio.shackhand.benchmarks;

import org.jspecify.annotations.NullMarked;
