/** Internal. Puts the extension into an installed AuthzForce Server, and takes it out again. */
@NullMarked
package org.authzforceconflict.internal.install;

import org.jspecify.annotations.NullMarked;
