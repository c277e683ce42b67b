/** The direction of a current that a device reports without a sign. */
@NullMarked
package cellrig.drivers.internal.sign;

import org.jspecify.annotations.NullMarked;
