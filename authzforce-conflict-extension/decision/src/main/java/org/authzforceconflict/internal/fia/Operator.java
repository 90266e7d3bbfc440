package org.authzforceconflict.internal.fia;

/** The binary operators, from the loosest to the tightest. A chain of one is read from the left. */
public enum Operator {
  PRECEDENCE(">", 1),
  SUM("+", 2),
  DIFFERENCE("-", 2),
  INTERSECTION("&", 3);

  private final String symbol;
  private final int binding;

  Operator(String symbol, int binding) {
    this.symbol = symbol;
    this.binding = binding;
  }

  public String symbol() {
    return symbol;
  }

  int binding() {
    return binding;
  }

  public Outcome apply(Outcome left, Outcome right) {
    return switch (this) {
      case PRECEDENCE -> left.orElse(right);
      case SUM -> left.plus(right);
      case DIFFERENCE -> left.minus(right);
      case INTERSECTION -> left.intersect(right);
    };
  }
}
