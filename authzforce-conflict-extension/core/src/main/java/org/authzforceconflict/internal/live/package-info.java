/**
 * Internal. Keeps a snapshot and its analysis current as policy files change. Decisions never wait
 * for the analysis, and never fail with it.
 */
@NullMarked
package org.authzforceconflict.internal.live;

import org.jspecify.annotations.NullMarked;
