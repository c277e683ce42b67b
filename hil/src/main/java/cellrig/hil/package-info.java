/** Running cellrig from a program, such as a test of your own estimator. */
@NullMarked
package cellrig.hil;

import org.jspecify.annotations.NullMarked;
