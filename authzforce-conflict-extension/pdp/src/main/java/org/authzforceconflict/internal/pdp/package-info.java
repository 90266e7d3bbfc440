/**
 * Internal. What AuthzForce finds through its ServiceLoader: the two FIA combining algorithms and
 * the policy provider. Their ids and the XML schema of the provider are the public interface.
 */
@NullMarked
package org.authzforceconflict.internal.pdp;

import org.jspecify.annotations.NullMarked;
