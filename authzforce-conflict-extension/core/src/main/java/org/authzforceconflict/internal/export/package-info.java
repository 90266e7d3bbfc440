/**
 * Internal. Writes sets of requests back as plain XACML 3.0: the conflict-free policy set, and a
 * policy cut down to one class.
 */
@NullMarked
package org.authzforceconflict.internal.export;

import org.jspecify.annotations.NullMarked;
