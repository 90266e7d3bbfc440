/** The one class of the Server extension that its configuration names. */
@NullMarked
package org.authzforceconflict.server;

import org.jspecify.annotations.NullMarked;
