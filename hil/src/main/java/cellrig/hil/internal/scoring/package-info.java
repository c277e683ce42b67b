/** Running estimators on recordings under each scenario. */
@NullMarked
package cellrig.hil.internal.scoring;

import org.jspecify.annotations.NullMarked;
