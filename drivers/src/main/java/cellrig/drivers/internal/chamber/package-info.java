/** What the emulators of chamber controllers share. */
@NullMarked
package cellrig.drivers.internal.chamber;

import org.jspecify.annotations.NullMarked;
