/**
 * Internal. Answers people's questions about whole decisions: what the requests that fit a
 * condition get, which values get a decision, and whether a property holds. What is ruled out is
 * ruled out with every guess lifted, and what is shown has a replayed witness.
 */
@NullMarked
package org.authzforceconflict.internal.query;

import org.jspecify.annotations.NullMarked;
