/**
 * Internal. The part of GeoXACML 3.0 that the analysis understands, as AuthzForce extensions: the
 * geometry datatype, four topological tests and three bag functions. They stand aside in a host
 * that has its own.
 */
@NullMarked
package org.authzforceconflict.internal.geometry;

import org.jspecify.annotations.NullMarked;
