/**
 * Internal. Changes to policy files that are not yet saved, and what each would do. Nothing is
 * written until a draft is applied.
 */
@NullMarked
package org.authzforceconflict.internal.draft;

import org.jspecify.annotations.NullMarked;
