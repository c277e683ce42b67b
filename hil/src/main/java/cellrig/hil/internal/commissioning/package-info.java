/** Measures a cycler with small currents, to learn how imperfect it is. */
@NullMarked
package cellrig.hil.internal.commissioning;

import org.jspecify.annotations.NullMarked;
