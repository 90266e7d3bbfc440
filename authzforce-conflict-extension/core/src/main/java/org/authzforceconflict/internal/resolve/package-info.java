/**
 * Internal. Settles conflicts: turns a winner, a resolution or example requests into a draft of the
 * change that it takes.
 */
@NullMarked
package org.authzforceconflict.internal.resolve;

import org.jspecify.annotations.NullMarked;
