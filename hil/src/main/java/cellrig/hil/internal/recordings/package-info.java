/** Finding recordings, reading them with their reference, and checking that they can be believed. */
@NullMarked
package cellrig.hil.internal.recordings;

import org.jspecify.annotations.NullMarked;
