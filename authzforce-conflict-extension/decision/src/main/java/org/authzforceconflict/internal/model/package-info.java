/**
 * Internal. Policies as an immutable tree of parents and children, references followed, with every
 * Target and Condition as a formula. A part that did not change between two readings is the same
 * object.
 */
@NullMarked
package org.authzforceconflict.internal.model;

import org.jspecify.annotations.NullMarked;
