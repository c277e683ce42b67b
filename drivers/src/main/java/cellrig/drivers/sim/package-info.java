/** The simulated bench. It shares no code with the estimators, so that they cannot be right by construction. */
@NullMarked
package cellrig.drivers.sim;

import org.jspecify.annotations.NullMarked;
