/** What to play: steps and cycles, read from files and advanced one tick at a time. */
@NullMarked
package cellrig.profiles;

import org.jspecify.annotations.NullMarked;
