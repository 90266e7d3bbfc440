/**
 * Internal. The spec file: what is true of every real request, and what should be true of the
 * decisions. It informs the analysis and guards changes, and never changes a decision.
 */
@NullMarked
package org.authzforceconflict.internal.spec;

import org.jspecify.annotations.NullMarked;
