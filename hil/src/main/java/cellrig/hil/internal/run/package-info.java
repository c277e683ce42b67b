/** Taking channels through their stages: soaks, recordings, gaps, checks and notifications. */
@NullMarked
package cellrig.hil.internal.run;

import org.jspecify.annotations.NullMarked;
