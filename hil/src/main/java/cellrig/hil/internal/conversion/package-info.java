/** Writing recordings as BDF: finding the files, naming the outputs, and joining the parts of a test. */
@NullMarked
package cellrig.hil.internal.conversion;

import org.jspecify.annotations.NullMarked;
