/**
 * The web console: static pages and the JSON API behind them, for one {@link
 * org.authzforceconflict.internal.console.Repository} of policies. The host says who may read and
 * write; everything else that guards a request is here.
 */
@NullMarked
package org.authzforceconflict.internal.console;

import org.jspecify.annotations.NullMarked;
