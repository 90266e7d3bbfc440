/** Internal. What stands behind {@code PolicyAnalysis} of the public API. */
@NullMarked
package org.authzforceconflict.internal.library;

import org.jspecify.annotations.NullMarked;
