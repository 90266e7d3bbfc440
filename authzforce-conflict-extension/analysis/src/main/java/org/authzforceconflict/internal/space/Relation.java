package org.authzforceconflict.internal.space;

import java.util.List;
import java.util.function.Predicate;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * Something about the values of some attributes that their cells do not tell, and that a theory
 * defines. It is false if they have none.
 */
public sealed interface Relation permits Pairing, Placing, Placing.OtherSystem {
  /** The one or two attributes. */
  List<AttributeKey> sides();

  /** Those that have a value where it holds. */
  default List<AttributeKey> needs() {
    return sides();
  }

  /**
   * Whether, of an attribute with one value, it goes without saying that another is false where
   * this holds.
   */
  default boolean rulesOut(Relation other) {
    return false;
  }

  /**
   * In words; empty if it goes without saying. {@code isBag} tells the attributes to speak of as
   * bags.
   */
  String phrase(boolean holds, AttributeNames names, Predicate<AttributeKey> isBag);
}
