/** Internal. Short names and places for policies and rules, as people see them. */
@NullMarked
package org.authzforceconflict.internal.naming;

import org.jspecify.annotations.NullMarked;
