/** Estimators that are not ours: a class in a jar, any program, or a BMS. */
@NullMarked
package cellrig.hil.guest;

import org.jspecify.annotations.NullMarked;
