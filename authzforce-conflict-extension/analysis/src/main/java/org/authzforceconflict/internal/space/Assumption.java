package org.authzforceconflict.internal.space;

import org.authzforceconflict.internal.logic.Formula;

/**
 * Something that the user says is true of every real request.
 *
 * @param text as it was written
 * @param formula a condition; see {@link ConditionDiagrams}
 */
public record Assumption(String text, Formula formula) {}
