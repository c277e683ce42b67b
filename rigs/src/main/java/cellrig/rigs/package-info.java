/** What to play a profile on: rig and cell files, and the connection to their devices. */
@NullMarked
package cellrig.rigs;

import org.jspecify.annotations.NullMarked;
