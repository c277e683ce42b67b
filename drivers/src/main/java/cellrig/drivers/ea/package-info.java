/** EA Elektro-Automatik PSB 9000 and 10000, from EA's "Programming Guide ModBus and SCPI", revision 24. */
@NullMarked
package cellrig.drivers.ea;

import org.jspecify.annotations.NullMarked;
