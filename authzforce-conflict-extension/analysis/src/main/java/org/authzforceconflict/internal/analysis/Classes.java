package org.authzforceconflict.internal.analysis;

import java.math.BigInteger;
import java.util.List;

/** The classes of one parent, a page at a time. */
public sealed interface Classes permits CanonicalRepresentation, FoundClasses {
  /** Some of the classes that hold the children at these positions. */
  Listing list(List<Integer> holding, BigInteger offset, int limit);

  /** Whether every class surely has a request. With opaque tests, some may have none. */
  boolean isExact();

  /**
   * One page.
   *
   * @param members of each class on the page
   * @param count of all the classes that hold those children
   * @param atLeast whether there may be more than that, which have not been looked for
   */
  record Listing(List<List<Integer>> members, BigInteger count, boolean atLeast) {}
}
