/** Equivalent-circuit models of one cell. Positive current charges. */
@NullMarked
package cellrig.estimators.model;

import org.jspecify.annotations.NullMarked;
