/** The default estimator: a weighted bank of Kalman filters. */
@NullMarked
package cellrig.estimators.internal.hypotheses;

import org.jspecify.annotations.NullMarked;
