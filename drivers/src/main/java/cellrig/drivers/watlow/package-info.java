/** The Watlow F4 chamber controller, over Modbus RTU. */
@NullMarked
package cellrig.drivers.watlow;

import org.jspecify.annotations.NullMarked;
