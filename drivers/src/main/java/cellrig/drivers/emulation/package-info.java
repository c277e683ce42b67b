/** Serves emulated devices on pseudo-terminals, loopback sockets and wires in memory. */
@NullMarked
package cellrig.drivers.emulation;

import org.jspecify.annotations.NullMarked;
