/** Checking the names and values that a caller gives, with errors that name the option. */
@NullMarked
package cellrig.hil.internal.arguments;

import org.jspecify.annotations.NullMarked;
