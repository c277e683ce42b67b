/** cellrig's own log. It reaches a run's files whichever SLF4J backend the program has, or none. */
@NullMarked
package cellrig.drivers.internal.log;

import org.jspecify.annotations.NullMarked;
