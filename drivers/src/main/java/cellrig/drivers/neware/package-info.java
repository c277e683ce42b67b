/** Neware: the BTS4000's RS-485 bus, and the BTS 8 software's XML interface. Neither rests on a document of Neware's. */
@NullMarked
package cellrig.drivers.neware;

import org.jspecify.annotations.NullMarked;
