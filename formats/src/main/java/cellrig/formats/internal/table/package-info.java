/** Bytes to rows: encodings, compression, layouts and workbooks. */
@NullMarked
package cellrig.formats.internal.table;

import org.jspecify.annotations.NullMarked;
