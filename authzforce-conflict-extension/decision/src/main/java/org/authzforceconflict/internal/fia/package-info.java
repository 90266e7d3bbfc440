/**
 * Internal. The fine-grained integration algebra (FIA): its expressions, their parser and printer,
 * and what each operator does to decisions. docs/fia.md describes the language.
 */
@NullMarked
package org.authzforceconflict.internal.fia;

import org.jspecify.annotations.NullMarked;
