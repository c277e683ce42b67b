/** The reference that estimates are judged against, and the scores. */
@NullMarked
package cellrig.estimators.score;

import org.jspecify.annotations.NullMarked;
