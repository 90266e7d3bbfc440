/**
 * Internal. Reads policy files into documents that remember where each part stands. No DTD,
 * external entity or remote schema is ever loaded.
 */
@NullMarked
package org.authzforceconflict.internal.source;

import org.jspecify.annotations.NullMarked;
