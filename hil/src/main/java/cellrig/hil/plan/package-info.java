/** Carries out a profile or a campaign on all of a rig's channels, from its start or from where it stopped. */
@NullMarked
package cellrig.hil.plan;

import org.jspecify.annotations.NullMarked;
