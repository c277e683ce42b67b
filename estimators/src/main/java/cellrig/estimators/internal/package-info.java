/** What the families of estimators share: reading their setup, conditioning samples, and starting. */
@NullMarked
package cellrig.estimators.internal;

import org.jspecify.annotations.NullMarked;
