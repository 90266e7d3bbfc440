/**
 * Internal. The conditions that people type, such as {@code role includes clerk and hour < 18}. One
 * is parsed on its own, and gets its attributes and datatypes from the policies that it is asked
 * of.
 */
@NullMarked
package org.authzforceconflict.internal.condition;

import org.jspecify.annotations.NullMarked;
