/**
 * Internal. Immutable, shared decision diagrams with multi-way nodes, and families of sets as
 * zero-suppressed diagrams. Nothing here knows about XACML.
 */
@NullMarked
package org.authzforceconflict.internal.diagram;

import org.jspecify.annotations.NullMarked;
