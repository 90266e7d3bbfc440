package org.authzforceconflict.internal.space;

import java.util.Set;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * One attribute in one datatype.
 *
 * @param key without an issuer
 * @param sources the ways in which policies read it; each has variables of its own. The one without
 *     an issuer holds the values of all issuers that no policy names.
 * @param readPlainly whether a policy reads it without an issuer. If none does, a single-valued one
 *     has a value for each issuer.
 * @param alwaysPresent whether the PDP fills it in from its clock
 * @param counted whether some test tells one value from several
 * @param looksAtRest whether some test depends on values that no test names
 */
public record Dimension(
    AttributeKey key,
    Set<AttributeKey> sources,
    boolean multiValued,
    boolean readPlainly,
    boolean alwaysPresent,
    boolean counted,
    boolean looksAtRest,
    Cells cells) {

  /** The sources whose values a designator sees. */
  Set<AttributeKey> seenBy(AttributeKey designator) {
    return designator.issuer() == null ? sources : Set.of(designator);
  }

  /** Whether a designator without an issuer can find several values. */
  public boolean mayHaveSeveral() {
    return multiValued || (sources.size() > 1 && !readPlainly);
  }

  /** Whether the head says which cell a lone value is in. */
  public boolean headHasCells() {
    return !multiValued || counted;
  }

  /** Whether requests mean the same in both, so that what was proved of one holds in the other. */
  boolean meansTheSameAs(Dimension earlier) {
    return multiValued == earlier.multiValued
        && readPlainly == earlier.readPlainly
        && alwaysPresent == earlier.alwaysPresent
        && sources.equals(earlier.sources)
        && earlier.cells.tests().stream()
            .allMatch(
                test ->
                    !cells.tests().contains(test)
                        || cells.follows(test) == earlier.cells.follows(test));
  }

  /** Whether diagrams that were built on the earlier dimension still hold on this one. */
  @SuppressWarnings("ReferenceEquality") // The quick way out; equal cells are found by the other.
  boolean keepsDiagramsOf(Dimension earlier) {
    boolean grew = cells.size() > earlier.cells.size();
    return headHasCells() == earlier.headHasCells()
        && (cells == earlier.cells
            || (cells.extend(earlier.cells) && !(grew && multiValued && earlier.looksAtRest)));
  }
}
