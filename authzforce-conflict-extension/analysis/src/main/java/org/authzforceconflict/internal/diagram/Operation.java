package org.authzforceconflict.internal.diagram;

import java.util.ArrayList;
import java.util.List;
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

  /** Any of some left values with any of some right ones. Both are masks. */
  public record Case(int left, int right) {}

  /** The mask of the results that operands with these masks can give. */
  int results(int left, int right) {
    int results = 0;
    for (int as = left; as != 0; as &= as - 1) {
      int row = Integer.numberOfTrailingZeros(as) * Node.VALUES;
      for (int bs = right; bs != 0; bs &= bs - 1) {
        results |= 1 << table[row + Integer.numberOfTrailingZeros(bs)];
      }
    }
    return results;
  }

  /** The same for one operand on both sides. */
  int resultsOnItself(int values) {
    int results = 0;
    for (int as = values; as != 0; as &= as - 1) {
      results |= results(Integer.lowestOneBit(as), Integer.lowestOneBit(as));
    }
    return results;
  }

  /**
   * Cases that together hold just the operands with a wanted result. Each is as wide as it can be,
   * so they may overlap.
   */
  List<Case> cases(int left, int right, int wanted) {
    List<Case> cases = new ArrayList<>(2);
    for (int as = left; as != 0; as &= as - 1) {
      int a = Integer.lowestOneBit(as);
      int rights = within(right, b -> results(a, b), wanted);
      Case widest = new Case(within(left, other -> results(other, rights), wanted), rights);
      if (rights != 0 && !cases.contains(widest)) {
        cases.add(widest);
      }
    }
    return cases;
  }

  private static int within(int values, IntUnaryOperator results, int wanted) {
    int kept = 0;
    for (int left = values; left != 0; left &= left - 1) {
      int value = Integer.lowestOneBit(left);
      kept |= (results.applyAsInt(value) & ~wanted) == 0 ? value : 0;
    }
    return kept;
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
