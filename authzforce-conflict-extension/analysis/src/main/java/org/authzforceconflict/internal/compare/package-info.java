/** Internal. What changes between two sets of policies, for all requests at once. */
@NullMarked
package org.authzforceconflict.internal.compare;

import org.jspecify.annotations.NullMarked;
