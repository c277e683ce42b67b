/** Any Modbus cycler, chamber or monitor, from a register map in YAML. The built-in maps are in the module's library. */
@NullMarked
package cellrig.drivers.map;

import org.jspecify.annotations.NullMarked;
