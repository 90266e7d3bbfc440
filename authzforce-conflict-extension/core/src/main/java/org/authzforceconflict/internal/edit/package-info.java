/**
 * Internal. Changes policy files as a careful person would: only the characters that must change,
 * in the file's own encoding and layout, and never leaving a file half written.
 */
@NullMarked
package org.authzforceconflict.internal.edit;

import org.jspecify.annotations.NullMarked;
