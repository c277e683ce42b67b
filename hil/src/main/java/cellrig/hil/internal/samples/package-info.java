/** The columns of {@code samples.bdf.csv}, and reading them back. */
@NullMarked
package cellrig.hil.internal.samples;

import org.jspecify.annotations.NullMarked;
