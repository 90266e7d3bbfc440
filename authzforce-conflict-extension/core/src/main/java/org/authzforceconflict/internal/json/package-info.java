/** Internal. Reads and writes JSON, with errors that name the file and the place. */
@NullMarked
package org.authzforceconflict.internal.json;

import org.jspecify.annotations.NullMarked;
