/**
 * Internal. Settles conflicts: drafts of changes to the policy files, what each would do, and
 * expressions found from examples. Nothing is written until a draft is applied.
 */
@NullMarked
package org.authzforceconflict.internal.solver;

import org.jspecify.annotations.NullMarked;
