/**
 * Internal. Puts results before an administrator: ranked, grouped and in short names as text, and
 * whole as JSON.
 */
@NullMarked
package org.authzforceconflict.internal.report;

import org.jspecify.annotations.NullMarked;
