/** Every check, its tolerance, and the shutdown. Start at {@link cellrig.hil.internal.safety.Supervisor}.
 * Tolerances come from the {@link cellrig.drivers.Instrument}, and never from the limits. */
@NullMarked
package cellrig.hil.internal.safety;

import org.jspecify.annotations.NullMarked;
