/**
 * Internal. Decides requests. An index finds the few children that may apply, quick checks settle
 * what the model covers exactly, and the engine's own evaluators do the rest.
 */
@NullMarked
package org.authzforceconflict.internal.decision;

import org.jspecify.annotations.NullMarked;
