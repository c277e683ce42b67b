/** Fits a cell's circuits to recordings. */
@NullMarked
package cellrig.estimators.fit;

import org.jspecify.annotations.NullMarked;
