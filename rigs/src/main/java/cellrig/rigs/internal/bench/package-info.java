/** Opens a rig's devices: real, emulated or simulated. */
@NullMarked
package cellrig.rigs.internal.bench;

import org.jspecify.annotations.NullMarked;
