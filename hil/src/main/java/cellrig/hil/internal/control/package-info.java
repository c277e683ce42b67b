/** The ticks of one job: reading, advancing the profile, regulating, riding through outages, and the shared chamber. */
@NullMarked
package cellrig.hil.internal.control;

import org.jspecify.annotations.NullMarked;
