/** Regression models, their training, and population optimisers. Nothing here knows of batteries. */
@NullMarked
package cellrig.estimators.learn;

import org.jspecify.annotations.NullMarked;
