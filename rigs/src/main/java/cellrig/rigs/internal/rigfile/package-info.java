/** What a rig file says, read and checked. Nothing here touches a device. */
@NullMarked
package cellrig.rigs.internal.rigfile;

import org.jspecify.annotations.NullMarked;
