package org.authzforceconflict.internal.model;

import com.google.common.hash.HashCode;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignmentExpression;
import org.authzforceconflict.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The obligations and advice that an element attaches to one effect.
 *
 * @param fail true where working one out is an error, which makes the decision Indeterminate
 */
public record Actions(List<Action> list, Formula fail) {
  static final Actions NONE = new Actions(List.of(), Formula.Constant.FALSE);

  /**
   * One obligation or advice.
   *
   * @param key equal for those that are written the same
   * @param reads what its assignments read
   * @param assignments with variables written out; null if they cannot stand outside their policy
   */
  public record Action(
      String id,
      boolean obligation,
      HashCode key,
      Reads reads,
      @Nullable List<AttributeAssignmentExpression> assignments) {}

  public boolean isEmpty() {
    return list.isEmpty();
  }
}
