/** The particle filter. */
@NullMarked
package cellrig.estimators.internal.particle;

import org.jspecify.annotations.NullMarked;
