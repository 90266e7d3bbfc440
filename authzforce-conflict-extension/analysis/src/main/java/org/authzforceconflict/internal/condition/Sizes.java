package org.authzforceconflict.internal.condition;

import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;

/** The conditions on how many values an attribute has. */
public final class Sizes {
  private Sizes() {}

  public static Formula none(AttributeKey attribute) {
    return new Formula.Count(attribute, Truth.TRUE, Truth.FALSE, Truth.FALSE);
  }

  public static Formula one(AttributeKey attribute) {
    return new Formula.Count(attribute, Truth.FALSE, Truth.TRUE, Truth.FALSE);
  }

  public static Formula several(AttributeKey attribute) {
    return new Formula.Count(attribute, Truth.FALSE, Truth.FALSE, Truth.TRUE);
  }
}
