/** Cell and model files, read and written. */
@NullMarked
package cellrig.rigs.internal.cellfile;

import org.jspecify.annotations.NullMarked;
