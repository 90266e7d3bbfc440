package org.authzforceconflict.internal.decision;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;

/**
 * An element in a {@link Sieve}. It is asked only if one of its terms is left and known to have its
 * needs met, and so tests only the rest. Where that gives up, the element starts again by itself.
 */
final class Sifted implements Operand {
  private final Compiled element;
  private final @Nullable RuleKind kind;

  /** Null if there is nothing left to test. */
  private final @Nullable Check rest;

  private final Operand within;

  /** Siblings, whose terms follow each other. */
  static final class Group {
    private static final int[] NONE = {};

    private final Sifted[] members;

    /** Where the terms of each member start, and where the last one's end. */
    private final int[] starts;

    /** The member of each term, from the first on. */
    private final int[] owners;

    private Group(Sifted[] members, int[] starts) {
      this.members = members;
      this.starts = starts;
      this.owners = new int[starts[members.length] - starts[0]];
      for (int i = 0; i < members.length; i++) {
        Arrays.fill(owners, starts[i] - starts[0], starts[i + 1] - starts[0], i);
      }
    }

    /** {@code member} adds the terms of each in turn. */
    static Group of(int size, Sieve.Terms terms, IntFunction<Sifted> member) {
      Sifted[] members = new Sifted[size];
      int[] starts = new int[size + 1];
      starts[0] = terms.count();
      for (int i = 0; i < size; i++) {
        members[i] = member.apply(i);
        starts[i + 1] = terms.count();
      }
      return new Group(members, starts);
    }

    /** The members that have a term left, ascending, in an array that is the caller's own. */
    int[] alive(long[] terms) {
      int count = 0;
      for (int member = next(terms, 0); member >= 0; member = next(terms, member + 1)) {
        count++;
      }
      int[] found = count == 0 ? NONE : new int[count];
      for (int i = 0; i < count; i++) {
        found[i] = next(terms, i == 0 ? 0 : found[i - 1] + 1);
      }
      return found;
    }

    /** The first member from a position on that has a term left, or -1. */
    private int next(long[] terms, int from) {
      int end = starts[members.length];
      for (int term = starts[from]; term < end; term = (term | 63) + 1) {
        long bits = terms[term >> 6] >>> term;
        if (bits != 0) {
          int found = term + Long.numberOfTrailingZeros(bits);
          return found < end ? owners[found - starts[0]] : -1;
        }
      }
      return -1;
    }

    Verdict combine(Expr.Call algorithm, Evaluation evaluation) {
      return StandardAlgorithms.combine(algorithm, members, alive(evaluation.alive()), evaluation);
    }
  }

  /** {@code within} gives its verdict where all its own tests hold. */
  Sifted(Compiled element, Formula rest, Readers readers, Operand within) {
    this.element = element;
    this.kind = element.rule();
    this.rest = rest.equals(Formula.Constant.TRUE) ? null : Check.of(rest, readers);
    this.within = within;
  }

  /** One that tests everything itself. It has a term unless it never applies. */
  static Sifted whole(
      Compiled element, Guard guard, List<Needs.Need> above, Sieve.Terms terms, Readers readers) {
    if (!guard.never()) {
      terms.add(Verdict.concat(above, Needs.in(guard)));
    }
    return new Sifted(element, Formula.Constant.TRUE, readers, element);
  }

  @Override
  public Verdict decide(Evaluation evaluation) {
    Truth truth = rest == null ? Truth.TRUE : rest.test(evaluation);
    return truth == Truth.FALSE
        ? Verdict.NOT_APPLICABLE
        : (truth == Truth.TRUE ? within : element).decide(evaluation);
  }

  @Override
  public @Nullable RuleKind rule() {
    return kind;
  }

  @Override
  public @Nullable PolicyEvaluator policy() {
    return element.policy();
  }
}
