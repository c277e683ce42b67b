/** Running and scoring estimators on the samples as they come. */
@NullMarked
package cellrig.hil.internal.estimation;

import org.jspecify.annotations.NullMarked;
