/** The extended and unscented Kalman filters, their algebra, and the identifiers that adapt their circuit. */
@NullMarked
package cellrig.estimators.internal.kalman;

import org.jspecify.annotations.NullMarked;
