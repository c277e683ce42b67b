/** The live page, its JSON API and its metrics. */
@NullMarked
package cellrig.hil.dashboard;

import org.jspecify.annotations.NullMarked;
