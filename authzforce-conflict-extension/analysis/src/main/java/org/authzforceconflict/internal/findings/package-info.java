/**
 * Internal. Anomalies other than conflicts. A claim that something never happens holds whatever the
 * opaque tests do and rests on no guess; a claim that something can happen comes with a replayed
 * witness.
 */
@NullMarked
package org.authzforceconflict.internal.findings;

import org.jspecify.annotations.NullMarked;
