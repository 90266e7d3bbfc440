/**
 * Internal. The extension inside AuthzForce Server: a policy provider for its flat-file store, and
 * hooks on its policy administration point (PAP) that keep each domain's analysis current.
 */
@NullMarked
package org.authzforceconflict.internal.server;

import org.jspecify.annotations.NullMarked;
