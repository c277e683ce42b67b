/** A user's own estimator. */
@NullMarked
package cellrig.example;

import org.jspecify.annotations.NullMarked;
