/** Reports: single pages that work offline. */
@NullMarked
package cellrig.hil.report;

import org.jspecify.annotations.NullMarked;
