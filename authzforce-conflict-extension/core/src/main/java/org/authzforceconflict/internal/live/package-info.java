/**
 * Internal. Keeps a PDP's policies and their analysis current as files change, and keeps the record
 * and the metrics of that. Decisions never wait for the analysis, and never fail with it.
 */
@NullMarked
package org.authzforceconflict.internal.live;

import org.jspecify.annotations.NullMarked;
