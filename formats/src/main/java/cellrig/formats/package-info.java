/** The API for files that people bring: quantities with units, YAML with line numbers, tables and BDF. */
@NullMarked
package cellrig.formats;

import org.jspecify.annotations.NullMarked;
