package org.authzforceconflict.internal.decision;

/** An element, ready to decide. */
abstract sealed class Compiled implements Operand permits CompiledRule, CompiledParent {
  /** What a request must have for this element to apply. */
  abstract Guard guard();
}
