package org.authzforceconflict.api;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;

/** What one change to the policies did. Its {@code toString} is the line that is logged. */
public interface PolicyChange {
  /**
   * The folder or file that holds the policies. In AuthzForce Server it lies in the domain's
   * folder.
   */
  Path location();

  /** The ids of the policies and policy sets that the root now reaches and did not before. */
  List<String> added();

  List<String> removed();

  /** Those whose own text changed. */
  List<String> modified();

  /** How many classes were split off, over all the parents that were there before and after. */
  BigInteger classesSplit();

  /**
   * How many were merged into others. A modified child merges as a deletion would, then splits as
   * an addition would.
   */
  BigInteger classesMerged();

  List<ConflictPair> conflictsAppeared();

  List<ConflictPair> conflictsGone();

  /**
   * Anything else worth knowing, such as a resolution whose class was emptied or split, or a part
   * too large to analyse.
   */
  List<String> notes();
}
