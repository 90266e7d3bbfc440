package org.authzforceconflict.internal.diagram;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function of two leaf values, as a table. Make each one once: results are cached by its
 * identity.
 */
public final class Operation {
  public static final Operation AND = new Operation((a, b) -> a != 0 && b != 0 ? 1 : 0);
  public static final Operation OR = new Operation((a, b) -> a != 0 || b != 0 ? 1 : 0);
  public static final Operation AND_NOT = new Operation((a, b) -> a != 0 && b == 0 ? 1 : 0);
  public static final Operation DIFFERENT = new Operation((a, b) -> a != b ? 1 : 0);

  private final byte[] table = new byte[Node.VALUES * Node.VALUES];

  /** Tabulates a function of the values that a leaf can hold. */
  public Operation(IntBinaryOperator function) {
    this(Node.VALUES, function);
  }

  /** Tabulates a function of the values below {@code limit}. */
  public Operation(int limit, IntBinaryOperator function) {
    for (int a = 0; a < limit; a++) {
      for (int b = 0; b < limit; b++) {
        table[a * Node.VALUES + b] = (byte) function.applyAsInt(a, b);
      }
    }
  }

  /** A function of one value; it ignores its second operand. */
  public static Operation unary(int limit, IntUnaryOperator function) {
    return new Operation(limit, (a, b) -> function.applyAsInt(a));
  }

  /** The result, if the values that the operands can take settle it without a walk. */
  @Nullable Node shortcut(Node left, Node right) {
    int results = 0;
    boolean isLeft = true;
    boolean isRight = true;
    for (int as = left.reachable(); as != 0; as &= as - 1) {
      int a = Integer.numberOfTrailingZeros(as);
      for (int bs = right.reachable(); bs != 0; bs &= bs - 1) {
        int b = Integer.numberOfTrailingZeros(bs);
        int result = table[a * Node.VALUES + b];
        results |= 1 << result;
        isLeft &= result == a;
        isRight &= result == b;
      }
    }
    if (Integer.bitCount(results) == 1) {
      return Node.leaf(Integer.numberOfTrailingZeros(results));
    }
    if (isLeft) {
      return left;
    }
    return isRight ? right : null;
  }
}
