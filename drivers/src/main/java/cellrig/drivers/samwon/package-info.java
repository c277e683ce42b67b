/** Samwon's controllers, by PC-link. */
@NullMarked
package cellrig.drivers.samwon;

import org.jspecify.annotations.NullMarked;
