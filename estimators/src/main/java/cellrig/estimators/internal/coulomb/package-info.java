/** Coulomb counting. */
@NullMarked
package cellrig.estimators.internal.coulomb;

import org.jspecify.annotations.NullMarked;
