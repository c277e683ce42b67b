/** Monotonic time, real or simulated. Wall-clock time is {@link java.time.Clock}'s job. */
@NullMarked
package cellrig.drivers.time;

import org.jspecify.annotations.NullMarked;
