/**
 * Internal. What the policies mean for all requests at once: each element's outcome as a diagram,
 * the canonical representation of each parent, and the conflicts between its children.
 */
@NullMarked
package org.authzforceconflict.internal.analysis;

import org.jspecify.annotations.NullMarked;
