package org.authzforceconflict.internal.analysis;

import java.util.List;
import org.authzforceconflict.internal.model.Parent;

/**
 * The conflicts among one parent's children.
 *
 * @param unanalysed what was left out because its diagram was too large
 */
record ParentConflicts(
    Parent parent, Scope scope, List<Conflict> conflicts, List<String> unanalysed) {}
