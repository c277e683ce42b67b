/** The tick loop, and what keeps it safe. It knows nothing of files, estimators or screens. */
@NullMarked
package cellrig.hil.loop;

import org.jspecify.annotations.NullMarked;
