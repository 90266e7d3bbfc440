package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Families;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.space.AtomDiagrams;
import org.authzforceconflict.internal.space.FormulaDiagrams;
import org.authzforceconflict.internal.space.Premises;
import org.authzforceconflict.internal.space.ReadOrder;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.CubeWording;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot as diagrams, each built when it is first needed. It is a cache of pure results, shared
 * with the models before and after it, so all use goes through {@link #compute}.
 */
public final class SymbolicModel {
  private static final int CASES = 4;
  private static final int FEW = 8;
  private static final Operation PERMIT_AND_DENY =
      new Operation((a, b) -> a == Outcome.PERMIT.code() && b == Outcome.DENY.code() ? 1 : 0);

  private final Snapshot snapshot;
  private final RequestSpace space;
  private final Families families;
  private final ReadOrder order;
  private final FormulaDiagrams formulas;
  private final Outcomes outcomes;
  private final CubeWording wording;
  private final Map<Parent, Scope> scopes;
  private final Map<Scope, Node> scopeSets = new HashMap<>();
  private final Map<Scope, Node> reachSets = new HashMap<>();
  private final Map<Parent, Node> required = new HashMap<>();
  private final Supplier<Node> wellFormed;
  private final Supplier<SymbolicModel> bySolver = Suppliers.memoize(() -> anew(Way.SOLVER));

  private final Tangles tangles = new Tangles();

  /**
   * A model of a snapshot in a space that covers it. {@code earlier} is the model whose space that
   * one grew from.
   */
  public SymbolicModel(Snapshot snapshot, RequestSpace space, @Nullable SymbolicModel earlier) {
    this.snapshot = snapshot;
    this.space = space;
    this.families = earlier == null ? new Families(space.diagrams()) : earlier.families;
    this.order = ReadOrder.of(snapshot.tree(), space, snapshot.engine());
    this.formulas = new FormulaDiagrams(space, order);
    this.outcomes =
        new Outcomes(
            space,
            formulas,
            order.overwriting().isEmpty()
                && !Entanglement.overwritten(snapshot.tree().root().reads()).isEmpty(),
            child ->
                order.isIrrelevant() || tree().holders(child).size() < 2
                    ? Optional.empty()
                    : order.doubt(child.reads()));
    this.wording = new CubeWording(space);
    this.scopes = Scope.in(snapshot.tree(), earlier == null ? List.of() : earlier.scopes.values());
    this.wellFormed =
        Suppliers.memoize(
            () -> space.diagrams().and(formulas.atoms().wellFormed(), space.assumed().set()));
    if (earlier != null) {
      outcomes.takeOver(
          earlier.outcomes,
          snapshot.tree().parents(),
          reads -> order.doubt(reads).isEmpty() && earlier.order.doubt(reads).isEmpty());
    }
  }

  /** A model of a snapshot in a space of its own. */
  public static SymbolicModel of(Snapshot snapshot, Vocabulary vocabulary) {
    return of(snapshot, vocabulary, Way.DIAGRAMS);
  }

  public static SymbolicModel of(Snapshot snapshot, Vocabulary vocabulary, Way way) {
    return DeepStack.call(
        () ->
            new SymbolicModel(
                snapshot,
                RequestSpace.of(List.of(snapshot.tree()), vocabulary, snapshot.engine(), way),
                null));
  }

  /**
   * The model in which to prove a claim of absence: without guesses, and with every order of
   * reading. It is this one if that makes no difference.
   */
  public SymbolicModel cautious() {
    Premises premises = space.premises();
    boolean same =
        !premises.isGuessing()
            || (premises.guesses().isEmpty()
                && !Entanglement.of(tree().root().reads()).touches(tree().root().reads()));
    return same ? this : of(snapshot, premises.vocabulary().lifted(), diagrams().way());
  }

  public ReadOrder order() {
    return order;
  }

  /** Runs work on the diagrams: one thread at a time, and on a stack that is deep enough. */
  public <T> T compute(Supplier<T> work) {
    return DeepStack.call(
        () -> {
          synchronized (space.diagrams()) {
            return work.get();
          }
        });
  }

  /** Like {@link #compute}, on a budget. */
  public <T> Optional<T> attempt(Supplier<T> work) {
    return compute(() -> diagrams().withinBudget(work));
  }

  /**
   * Answers a question by diagrams, or if they are too large, by the solver; empty if that gives up
   * too. The question must take all its nodes from the model that it is given, and any in its
   * answer belong to that.
   */
  public <T> Optional<T> ask(Function<SymbolicModel, T> question) {
    return answer(question).or(() -> bySolver(question));
  }

  /**
   * The same for a question about all the children of a parent. Once one was too large, the solver
   * goes first.
   */
  public <T> Optional<T> ask(Parent about, Function<SymbolicModel, T> question) {
    return compute(() -> ask(tangles.forAll(about), ok -> tangles.note(about, ok), question));
  }

  /** The same for a question about one child among its siblings. */
  public <T> Optional<T> askOfChild(Parent parent, Function<SymbolicModel, T> question) {
    return compute(() -> ask(tangles.forOne(parent), ok -> tangles.note(parent, ok), question));
  }

  /** The same where both ways give one answer, so that diagrams get only a short first try. */
  public Optional<Boolean> askWhether(Predicate<SymbolicModel> question) {
    return compute(() -> ask(Tangles.SHORT_TRY, ok -> {}, question::test));
  }

  /** Diagrams for some steps, then the solver, then diagrams on the whole budget. */
  private <T> Optional<T> ask(
      long steps, Consumer<Boolean> sufficed, Function<SymbolicModel, T> question) {
    if (diagrams().way() == Way.SOLVER) {
      return answer(question);
    }
    Optional<T> first = Optional.empty();
    if (steps > 0) {
      first = diagrams().within(steps, () -> question.apply(this));
      sufficed.accept(first.isPresent());
    }
    return first
        .or(() -> bySolver(question))
        .or(() -> steps == Diagrams.BUDGET ? Optional.empty() : answer(question));
  }

  private <T> Optional<T> answer(Function<SymbolicModel, T> question) {
    return attempt(() -> question.apply(this));
  }

  private <T> Optional<T> bySolver(Function<SymbolicModel, T> question) {
    return diagrams().way() == Way.SOLVER ? Optional.empty() : bySolver.get().answer(question);
  }

  /** A model of the same snapshot and requests that shares no node with this one. */
  public SymbolicModel anew(Way way) {
    return DeepStack.call(() -> new SymbolicModel(snapshot, space.anew(way), null));
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public PolicyTree tree() {
    return snapshot.tree();
  }

  public RequestSpace space() {
    return space;
  }

  public Diagrams diagrams() {
    return space.diagrams();
  }

  Families families() {
    return families;
  }

  public FormulaDiagrams formulas() {
    return formulas;
  }

  public Outcomes outcomes() {
    return outcomes;
  }

  /** The set where the root gives a decision, as a response has it. */
  public Node rootSays(Outcome decision) {
    return diagrams().where(outcomes.reported(outcomes.of(tree().root())), decision.code());
  }

  /** The requests that can exist, and meet the assumptions. */
  public Node wellFormed() {
    return wellFormed.get();
  }

  Scope scopeOf(Parent parent) {
    return requireNonNull(scopes.get(parent));
  }

  /** The requests that match the Targets of a parent and its ancestors. */
  public Node scope(Parent parent) {
    return set(scopeOf(parent), true);
  }

  /**
   * The requests for which a parent's children are asked: those too where a Target above them
   * fails.
   */
  public Node reach(Parent parent) {
    return set(scopeOf(parent), false);
  }

  private Node set(Scope scope, boolean matching) {
    Map<Scope, Node> known = matching ? scopeSets : reachSets;
    Node set = known.get(scope);
    if (set == null) {
      Node outer =
          scope.outer.isEmpty()
              ? wellFormed()
              : diagrams().any(scope.outer.stream().map(each -> set(each, matching)).toList());
      set =
          diagrams()
              .and(outer, matching ? formulas.holds(scope.target) : formulas.of(scope.target));
      known.put(scope, set);
    }
    return set;
  }

  /** The requests in a parent's scope to which one child says Permit and another Deny. */
  public Node conflictSet(Parent parent, Element permit, Element deny) {
    Node both = diagrams().apply(PERMIT_AND_DENY, outcomes.of(permit), outcomes.of(deny));
    return both.isFalse() ? both : diagrams().and(scope(parent), both);
  }

  /** The requests in a parent's scope whose class the pattern names. */
  public Node classSet(Parent parent, ClassPattern pattern) {
    return outcomes.integration(parent).matches(pattern, scope(parent));
  }

  /** The outcomes that a function of outcomes has somewhere in a set. */
  public Set<Outcome> outcomesWithin(Node set, Node function) {
    return Arrays.stream(Outcome.values())
        .filter(
            outcome -> !diagrams().and(set, diagrams().where(function, outcome.code())).isEmpty())
        .map(Outcome::reported)
        .collect(toCollection(() -> EnumSet.noneOf(Outcome.class)));
  }

  /**
   * The requests that have the attributes without which some test below a parent fails, if those
   * are few.
   */
  public Node required(Parent parent) {
    return required.computeIfAbsent(
        parent,
        key -> {
          List<AttributeKey> attributes =
              parent.withDescendants().stream()
                  .flatMap(each -> each.leaves().stream())
                  .filter(
                      leaf ->
                          leaf instanceof Formula.Atom atom
                              && AtomDiagrams.whenAbsent(atom) == Truth.ERROR)
                  .map(leaf -> ((Formula.Atom) leaf).attribute())
                  .distinct()
                  .toList();
          return attributes.size() > FEW
              ? Node.TRUE
              : diagrams().all(Lists.transform(attributes, formulas.atoms()::present));
        });
  }

  /** A few simple parts of a set. */
  public Description.Cover cover(Node set) {
    return Description.Cover.of(set, CASES, space.assumed());
  }

  public CubeWording wording() {
    return wording;
  }

  public Description describe(Node set) {
    return cover(set).describe(wording);
  }

  /** Looks among the points for a request on which the engine bears a claim out. */
  public Proof prove(List<Point> points, Predicate<Replay> claim) {
    return Proof.search(points, space, snapshot.engine(), claim);
  }

  /** The rules that give an element its outcome at a point. */
  public List<Element> responsible(Element element, Point point) {
    return Responsibility.of(
        element,
        (parent, child) -> Outcome.ofCode(point.valueOf(outcomes.of(parent.children().get(child)))),
        projection -> Truth.ofCode(point.valueOf(formulas.of(projection.formula()))));
  }
}
