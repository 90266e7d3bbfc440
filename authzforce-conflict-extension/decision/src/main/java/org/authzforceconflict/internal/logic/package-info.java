/**
 * Internal. Targets and Conditions as three-valued formulas over tests of one attribute against
 * constants. What cannot be said that way is an opaque test.
 */
@NullMarked
package org.authzforceconflict.internal.logic;

import org.jspecify.annotations.NullMarked;
