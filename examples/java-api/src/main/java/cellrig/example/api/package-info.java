/** A user's program that calls cellrig. */
@NullMarked
package cellrig.example.api;

import org.jspecify.annotations.NullMarked;
