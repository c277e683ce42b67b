/** Bytes to and from devices, over serial ports and TCP, always against a deadline. */
@NullMarked
package cellrig.drivers.link;

import org.jspecify.annotations.NullMarked;
