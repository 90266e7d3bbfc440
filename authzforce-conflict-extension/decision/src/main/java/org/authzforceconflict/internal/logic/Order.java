package org.authzforceconflict.internal.logic;

/** The four comparisons. */
public enum Order {
  LESS("<", "less-than"),
  AT_MOST("<=", "less-than-or-equal"),
  GREATER(">", "greater-than"),
  AT_LEAST(">=", "greater-than-or-equal");

  private final String symbol;
  private final String functionSuffix;

  Order(String symbol, String functionSuffix) {
    this.symbol = symbol;
    this.functionSuffix = functionSuffix;
  }

  public String symbol() {
    return symbol;
  }

  /** What follows the datatype in the name of the XACML function. */
  public String functionSuffix() {
    return functionSuffix;
  }

  public boolean holds(int comparison) {
    return switch (this) {
      case LESS -> comparison < 0;
      case AT_MOST -> comparison <= 0;
      case GREATER -> comparison > 0;
      case AT_LEAST -> comparison >= 0;
    };
  }

  /** The same relation with its operands swapped. */
  public Order swapped() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
    };
  }

  public Order negated() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
    };
  }

  /** Whether the constant bounds the values from below. */
  public boolean isLowerBound() {
    return this == GREATER || this == AT_LEAST;
  }
}
