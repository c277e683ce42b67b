/** Modbus, as a client for drivers and as a server for emulators. */
@NullMarked
package cellrig.drivers.modbus;

import org.jspecify.annotations.NullMarked;
