/** What the API and the families of estimators share, and users do not see. */
@NullMarked
package cellrig.estimators.internal;

import org.jspecify.annotations.NullMarked;
