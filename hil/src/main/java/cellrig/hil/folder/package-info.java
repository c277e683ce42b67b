/** A run's folder: the files in it, and the threads that write them. */
@NullMarked
package cellrig.hil.folder;

import org.jspecify.annotations.NullMarked;
