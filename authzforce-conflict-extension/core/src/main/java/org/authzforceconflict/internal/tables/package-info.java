/**
 * Internal. Tables of real subjects, resources and actions: reading them as spreadsheets save them,
 * and putting every triple of their rows to the PDP.
 */
@NullMarked
package org.authzforceconflict.internal.tables;

import org.jspecify.annotations.NullMarked;
