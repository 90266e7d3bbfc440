/**
 * Internal. The parts of AuthzForce that we build on: its expression compiler and its algorithms,
 * either those of a host PDP or a set of our own for the command line.
 */
@NullMarked
package org.authzforceconflict.internal.engine;

import org.jspecify.annotations.NullMarked;
