/**
 * Internal. Reads what a PDP refuses: XACML 1.x and 2.0, JSON policies, and harmless faults. Each
 * becomes a tree of XACML 3.0, which the strict reader then takes.
 */
@NullMarked
package org.authzforceconflict.internal.tolerant;

import org.jspecify.annotations.NullMarked;
