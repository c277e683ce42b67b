/** Rows to samples: which column is what, vendors' names, clocks, counters and the sign of the current. */
@NullMarked
package cellrig.formats.internal.recording;

import org.jspecify.annotations.NullMarked;
