/**
 * Internal. The space of all requests, as the variables of a diagram: a few for each attribute, and
 * one for each opaque test. Every choice of the attributes' edges is a real request, so an empty
 * diagram is a proof.
 */
@NullMarked
package org.authzforceconflict.internal.space;

import org.jspecify.annotations.NullMarked;
