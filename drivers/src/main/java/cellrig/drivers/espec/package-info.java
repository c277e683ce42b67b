/** Espec's ASCII protocol, as the maker's own library speaks it. */
@NullMarked
package cellrig.drivers.espec;

import org.jspecify.annotations.NullMarked;
