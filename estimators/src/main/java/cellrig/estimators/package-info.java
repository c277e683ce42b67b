/** State-of-charge and state-of-energy estimators. They are plain computation, with no devices, clocks or global state. */
@NullMarked
package cellrig.estimators;

import org.jspecify.annotations.NullMarked;
