/** The command line. */
@NullMarked
package cellrig.hil.cli;

import org.jspecify.annotations.NullMarked;
