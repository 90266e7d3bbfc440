package org.authzforceconflict.internal.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.model.Parent;

/**
 * How much a question about a parent's children may spend on diagrams before the solver is asked.
 * It counts steps and not time, so that the same policies get the same answers on every machine.
 *
 * <p>It has the whole budget, until that has failed once. But each child of a wide parent is asked
 * about, and one hard child must not send all the rest to the solver, which looks at every sibling.
 * So those have short tries, for as long as most of them succeed.
 */
final class Tangles {
  static final long SHORT_TRY = Diagrams.BUDGET / 16;

  private static final int WIDE = 256;

  /** How many successes make up for a short try that failed. */
  private static final int FAILURE = 8;

  private static final int FIRST_CREDIT = 2 * FAILURE;

  private final Set<Parent> failed = new HashSet<>();
  private final Map<Parent, Integer> credit = new HashMap<>();

  /** The steps for a question about all the children; 0 if the solver goes first. */
  long forAll(Parent parent) {
    return failed.contains(parent) ? 0 : Diagrams.BUDGET;
  }

  /** The same for a question about one of them. */
  long forOne(Parent parent) {
    if (!isWide(parent)) {
      return forAll(parent);
    }
    return credit.getOrDefault(parent, FIRST_CREDIT) < 0 ? 0 : SHORT_TRY;
  }

  /** Notes whether a first try sufficed. */
  void note(Parent parent, boolean sufficed) {
    if (!sufficed) {
      failed.add(parent);
    }
    if (isWide(parent)) {
      credit.put(parent, credit.getOrDefault(parent, FIRST_CREDIT) + (sufficed ? 1 : -FAILURE));
    }
  }

  private static boolean isWide(Parent parent) {
    return parent.children().size() > WIDE;
  }
}
