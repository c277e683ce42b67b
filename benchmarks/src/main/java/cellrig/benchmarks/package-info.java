/** Speed and timing, each measured beside a baseline in the same run. */
@NullMarked
package cellrig.benchmarks;

import org.jspecify.annotations.NullMarked;
