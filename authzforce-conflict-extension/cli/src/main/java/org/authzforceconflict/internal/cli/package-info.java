/**
 * Internal. The {@code conflicts} command. Its commands, flags, exit codes and JSON are the public
 * interface, not these classes.
 */
@NullMarked
package org.authzforceconflict.internal.cli;

import org.jspecify.annotations.NullMarked;
