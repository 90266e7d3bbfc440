/**
 * Internal. Shows a set of requests to a person: as a short condition, and as one small request
 * that the engine can replay.
 */
@NullMarked
package org.authzforceconflict.internal.witness;

import org.jspecify.annotations.NullMarked;
