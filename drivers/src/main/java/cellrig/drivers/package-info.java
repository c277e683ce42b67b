/** Cyclers and chambers behind small interfaces. Each has real drivers and a simulated side. */
@NullMarked
package cellrig.drivers;

import org.jspecify.annotations.NullMarked;
