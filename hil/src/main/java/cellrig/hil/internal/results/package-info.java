/** What a recording adds up to: its summary, and its checks for CI servers. */
@NullMarked
package cellrig.hil.internal.results;

import org.jspecify.annotations.NullMarked;
