/**
 * Internal. The quick way between bytes and the engine's requests and responses. It takes only what
 * it can tell is valid, and says so of all else, which is then for the stock reader.
 */
@NullMarked
package org.authzforceconflict.internal.wire;

import org.jspecify.annotations.NullMarked;
