/** Text to values: numbers, durations, dates and headings, as any locale writes them. */
@NullMarked
package cellrig.formats.internal.text;

import org.jspecify.annotations.NullMarked;
