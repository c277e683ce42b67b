/** Estimators that rest on a trained model, and the training of those models. */
@NullMarked
package cellrig.estimators.internal.learned;

import org.jspecify.annotations.NullMarked;
