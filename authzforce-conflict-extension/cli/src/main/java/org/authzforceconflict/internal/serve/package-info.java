/** The console and a PDP on an embedded Tomcat, for one user on this machine. */
@NullMarked
package org.authzforceconflict.internal.serve;

import org.jspecify.annotations.NullMarked;
