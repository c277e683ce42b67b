/** What the ticks of a run give and take: samples, events, verdicts and the operator's controls. */
@NullMarked
package cellrig.hil.loop;

import org.jspecify.annotations.NullMarked;
