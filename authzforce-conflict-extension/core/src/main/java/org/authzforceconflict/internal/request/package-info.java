/**
 * Internal. Reads a request that a person gives a command or the console, in XML or the JSON
 * Profile, and answers it in the same form.
 */
@NullMarked
package org.authzforceconflict.internal.request;

import org.jspecify.annotations.NullMarked;
