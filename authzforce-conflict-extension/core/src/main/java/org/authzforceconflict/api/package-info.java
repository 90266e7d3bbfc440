/**
 * The public Java API: hear what each change to the policies did. Everything under {@code
 * org.authzforceconflict.internal} may change without notice.
 */
@NullMarked
package org.authzforceconflict.api;

import org.jspecify.annotations.NullMarked;
