package org.authzforceconflict.internal.decision;

import java.util.List;

/** An element, ready to decide. */
abstract sealed class Compiled implements Operand permits CompiledRule, CompiledParent {
  /** What a request must have for this element to apply. */
  abstract Guard guard();

  /** How many terms it has in a {@link Sieve}, at most. */
  abstract int terms();

  /** Adds its terms, each of which also needs what the Targets above do. */
  abstract Sifted sifted(List<Needs.Need> above, Sieve.Terms terms, Readers readers);
}
