/** ITECH's bidirectional sources, by SCPI. The commands are those of public drivers, not of a document of ITECH's. */
@NullMarked
package cellrig.drivers.itech;

import org.jspecify.annotations.NullMarked;
