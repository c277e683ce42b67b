/** Judging a fit against its recordings. */
@NullMarked
package cellrig.hil.internal.fitting;

import org.jspecify.annotations.NullMarked;
