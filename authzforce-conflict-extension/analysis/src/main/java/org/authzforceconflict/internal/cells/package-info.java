/**
 * Internal. Cuts the values of one attribute into the cells that its tests can tell apart. Each
 * datatype supplies sample values that reach every cell, and the tests themselves then sort the
 * samples.
 */
@NullMarked
package org.authzforceconflict.internal.cells;

import org.jspecify.annotations.NullMarked;
