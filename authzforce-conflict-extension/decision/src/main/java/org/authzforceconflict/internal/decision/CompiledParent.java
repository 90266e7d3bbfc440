package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.Provision;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;

/**
 * A policy or policy set. Its frame (Target, variables, obligations) is compiled by the engine
 * around our algorithm, and is bypassed when the quick check settles the Target and there is
 * nothing else to it.
 */
final class CompiledParent extends Compiled {
  /**
   * A child with more terms than this is better served by its own index than by its parent's sieve.
   */
  private static final int MOST_TERMS = 256;

  private final Parent parent;
  private final List<Compiled> children;
  private final PolicyEvaluator frame;
  private final @Nullable Combination combination;
  private final Entanglement entanglement;
  private final Check target;

  /** Null unless the frame has nothing to work out but its Target. */
  private final @Nullable FixedActions actions;

  /** Whether it is NotApplicable wherever all its children are. */
  private final boolean silent;

  /** Whether deciding it twice runs nothing but our own checks twice. */
  private final boolean transparent;

  private final int terms;
  private final List<PrimaryPolicyMetadata> self;
  private final List<String> unsupported;
  private final ParentEvaluator evaluator;
  private final Supplier<Guard> guard = Suppliers.memoize(this::findGuard);

  /** Null unless an attribute provider may be asked. */
  private final @Nullable Provision provision;

  /**
   * Whether its result is remembered even with shortcuts: for a set that references may share, and
   * as the engine does where it shows. Without shortcuts every result is, as on the engine.
   */
  private final boolean remembered;

  private final Operand afresh = this::decideAfresh;

  /** Where only-one-applicable has matched the Target. The engine keeps that result apart. */
  private final Operand withinTarget = this::combineWithinTarget;

  /** {@code combination} is null for an algorithm that is not ours to run. */
  CompiledParent(
      Parent parent,
      List<Compiled> children,
      PolicyEvaluator frame,
      @Nullable Combination combination,
      Optional<FixedActions> actions,
      Readers readers,
      List<String> unsupported) {
    this.parent = parent;
    this.children = children;
    this.frame = frame;
    this.combination = combination;
    this.entanglement = readers.entanglement();
    this.target = Check.of(parent.target(), readers);
    this.actions = actions.filter(unused -> !parent.hasVariables()).orElse(null);
    this.silent =
        !parent.hasVariables()
            && !entanglement.touches(parent.reads())
            && parent
                .integration()
                .filter(
                    each ->
                        !each.goesByTargets() && each.resultant(List.of()).equals(Expr.Fixed.NA))
                .isPresent();
    this.transparent =
        parent.leaves().stream().noneMatch(Formula.Opaque.class::isInstance)
            && areTransparent(children);
    this.terms = termsOf(children, silent ? 0 : 1);
    this.provision = entanglement.provision().isEmpty() ? null : entanglement.provision();
    this.self = List.of(parent.metadata());
    this.unsupported = unsupported;
    this.evaluator = new ParentEvaluator(parent, this);
    this.remembered =
        (parent.frame().topLevel() && !parent.holdsRules()) || entanglement.touches(parent.reads());
  }

  private static boolean areTransparent(List<Compiled> children) {
    for (Compiled child : children) {
      if (child instanceof CompiledParent inner && !inner.transparent) {
        return false;
      }
    }
    return true;
  }

  /** It stops counting past the most that matter. */
  private static int termsOf(List<Compiled> children, int own) {
    int terms = own;
    for (int i = 0; i < children.size() && terms <= MOST_TERMS; i++) {
      terms += children.get(i).terms();
    }
    return terms;
  }

  @Override
  public Verdict decide(Evaluation evaluation) {
    return remembered || evaluation.isStock() ? once(afresh, evaluation) : decideAfresh(evaluation);
  }

  Verdict decideWithinTarget(Evaluation evaluation) {
    return remembered || evaluation.isStock()
        ? once(withinTarget, evaluation)
        : combineWithinTarget(evaluation);
  }

  /** The engine does not keep the result of a policy whose variables failed. */
  private Verdict once(Operand operand, Evaluation evaluation) {
    int kept = evaluation.keptByEngine();
    boolean known = evaluation.remembers(operand);
    Verdict verdict = evaluation.once(operand, operand);
    if (!known
        && parent.hasVariables()
        && verdict.outcome().isIndeterminate()
        && evaluation.keptByEngine() == kept) {
      evaluation.forget(operand);
    }
    return verdict;
  }

  private boolean takesNoShortcut(Evaluation evaluation) {
    if (provision != null) {
      evaluation.allowFor(provision);
    }
    return evaluation.isStock();
  }

  Verdict decideAfresh(Evaluation evaluation) {
    Truth matches = takesNoShortcut(evaluation) ? Truth.ERROR : target.test(evaluation);
    if (matches == Truth.FALSE) {
      return Verdict.NOT_APPLICABLE;
    }
    return matches == Truth.TRUE
        ? combineWithinTarget(evaluation)
        : Verdict.of(frame.evaluate(evaluation, evaluation.multiple()));
  }

  private Verdict combineWithinTarget(Evaluation evaluation) {
    if (actions == null || combination == null || takesNoShortcut(evaluation)) {
      return Verdict.of(frame.evaluate(evaluation, evaluation.multiple(), true));
    }
    return framed(combination.combine(evaluation), evaluation);
  }

  /** What the frame makes of its algorithm's verdict. */
  private Verdict framed(Verdict combined, Evaluation evaluation) {
    if (!combined.outcome().applies()) {
      return combined;
    }
    Verdict verdict =
        requireNonNull(actions).addTo(combined.withOutcome(combined.outcome().reported()));
    return evaluation.isApplicablePolicyIdListRequested()
        ? verdict.withPolicies(Verdict.concat(verdict.policies(), self))
        : verdict;
  }

  boolean matchesTarget(Evaluation evaluation) throws IndeterminateEvaluationException {
    Truth matches = takesNoShortcut(evaluation) ? Truth.ERROR : target.test(evaluation);
    return matches == Truth.ERROR
        ? frame.isApplicableByTarget(evaluation, evaluation.multiple())
        : matches == Truth.TRUE;
  }

  @Override
  Guard guard() {
    return guard.get();
  }

  private Guard findGuard() {
    Guard byTarget = Guard.ofTarget(parent, entanglement);
    return silent
        ? byTarget.and(Guard.anyOf(Lists.transform(children, Compiled::guard)))
        : byTarget;
  }

  /** Its algorithm, if a sieve above it may run that in its place. */
  private Expr.@Nullable Call direct() {
    boolean plain =
        actions != null && !entanglement.touches(parent.reads()) && (!remembered || transparent);
    Expr.Call algorithm = plain && combination != null ? combination.overAll() : null;
    return algorithm != null && algorithm.algorithm() != Algorithm.ONLY_ONE_APPLICABLE
        ? algorithm
        : null;
  }

  private boolean showsItsRules() {
    return terms <= MOST_TERMS && (silent || direct() != null);
  }

  @Override
  int terms() {
    return showsItsRules() ? Math.max(1, terms) : 1;
  }

  @Override
  Sifted sifted(List<Needs.Need> above, Sieve.Terms all, Readers readers) {
    if (!showsItsRules()) {
      return Sifted.whole(this, guard(), above, all, readers);
    }
    Needs own = Needs.of(parent.target());
    List<Needs.Need> needs = Verdict.concat(above, own.list());
    if (!silent) {
      all.add(needs);
    }
    Sifted.Group group =
        Sifted.Group.of(
            children.size(), all, child -> children.get(child).sifted(needs, all, readers));
    Expr.Call algorithm = direct();
    return algorithm == null
        ? new Sifted(this, Formula.Constant.TRUE, readers, this)
        : new Sifted(
            this,
            own.rest(),
            readers,
            evaluation -> framed(group.combine(algorithm, evaluation), evaluation));
  }

  @Override
  public ParentEvaluator policy() {
    return evaluator;
  }

  /** The positions of the children that may apply. */
  IntStream candidates(Evaluation evaluation) {
    return combination == null
        ? IntStream.range(0, children.size())
        : IntStream.of(combination.candidates(evaluation));
  }

  List<Compiled> children() {
    return children;
  }

  Parent parent() {
    return parent;
  }

  @Nullable Combination combination() {
    return combination;
  }

  Compiled child(int index) {
    return children.get(index);
  }

  /** What in this parent's own text the engine could not compile. */
  List<String> unsupported() {
    return unsupported;
  }
}
