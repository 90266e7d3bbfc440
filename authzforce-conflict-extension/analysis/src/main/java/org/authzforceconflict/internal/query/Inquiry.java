package org.authzforceconflict.internal.query;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.IdCollision;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Point;

/**
 * Looks for requests in some snapshots, with every guess lifted. It falls back on the guesses only
 * to show a plainer request, or to say which of them would rule one out. It needs a deep stack, and
 * is not thread-safe.
 */
public final class Inquiry {
  /** How many cases describe a set, unless more are asked for. */
  public static final int CASES = 6;

  public static final String TOO_ENTANGLED =
      "the policies are too entangled for diagrams and for the solver; a narrower condition, or"
          + " more that is declared single-valued, may help";

  private final List<Snapshot> snapshots;
  private final Vocabulary lifted;
  private final Models widest;
  private final List<Guess> guesses;
  private final Map<Set<Guess>, Models> byGranted = new HashMap<>();

  /** {@code conditions} are those that will be asked, or others with the same tests. */
  public Inquiry(List<Snapshot> snapshots, Vocabulary vocabulary, List<Formula> conditions) {
    this(snapshots, vocabulary, conditions, Way.DIAGRAMS);
  }

  Inquiry(List<Snapshot> snapshots, Vocabulary vocabulary, List<Formula> conditions, Way way) {
    this.snapshots = snapshots;
    this.lifted = vocabulary.lifted().asking(conditions);
    this.widest = new Models(snapshots, lifted, way);
    this.guesses = widest.first().space.premises().lifted();
    byGranted.put(Set.of(), widest);
  }

  /** For saying what is assumed, and naming attributes. */
  public SymbolicModel model() {
    return widest.first().model();
  }

  /** The guesses within which conditions are described, where they can be. */
  public List<Guess> guesses() {
    return guesses;
  }

  /**
   * Why the engine may not decide as the model does, so that nothing is ruled out; empty if it
   * does.
   */
  public Optional<String> obstacle() {
    Snapshot snapshot = Iterables.getLast(snapshots);
    return snapshot.tree().files().leftOut().isEmpty()
        ? collisions(snapshot)
        : Optional.of("files were left out for their faults");
  }

  /**
   * Why the stock engine may decide otherwise than we do, if it may be the one that runs these
   * policies.
   */
  public static Optional<String> collisions(Snapshot snapshot) {
    PolicyTree tree = snapshot.tree();
    // An engine that is not tolerant is a host's, with our provider. Only that runs an implicit
    // root, and stock reads no older XACML.
    boolean mayBeStock =
        snapshot.engine().isTolerant()
            && !tree.hasImplicitRoot()
            && tree.origin(tree.root()).document().form() != PolicyDocument.Form.CONVERTED;
    List<String> collisions =
        mayBeStock
            ? IdCollision.harmfulIn(tree).stream().map(IdCollision::ids).distinct().toList()
            : List.of();
    return collisions.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "stock AuthzForce can give one policy the decision of another ("
                + Words.some(collisions, 3)
                + "); rename one, or use our provider with what adopt writes");
  }

  Models widest() {
    return widest;
  }

  private Models granting(Collection<Guess> granted) {
    return byGranted.computeIfAbsent(
        Set.copyOf(granted),
        key -> new Models(snapshots, lifted.granting(granted), widest.first().diagrams.way()));
  }

  /**
   * False only if there is no such request. Like all that follow, it throws {@link
   * BudgetExceededException} if it cannot tell.
   */
  boolean mayExist(Sought sought) {
    return widest
        .ask(stage -> !sought.in(stage).isEmpty())
        .orElseThrow(BudgetExceededException::new);
  }

  /**
   * Some of the requests, within the guesses if there are any there; empty if there are none at
   * all.
   */
  Optional<Showing> describe(Sought sought, int cases) {
    if (!mayExist(sought)) {
      return Optional.empty();
    }
    return borneOut(
        show(granting(guesses), sought, cases).flatMap(found -> found),
        () -> show(widest, sought, cases).orElseThrow(BudgetExceededException::new));
  }

  /** Like {@link #describe}, where one request will do. */
  Optional<Showing> find(Sought sought) {
    Optional<Showing> any = show(widest, sought, 0).orElseThrow(BudgetExceededException::new);
    if (any.isEmpty()
        || guesses.isEmpty()
        || (any.get().unless().isEmpty() && any.get().proof().isConfirmed())) {
      return any;
    }
    return borneOut(show(granting(guesses), sought, 0).flatMap(found -> found), () -> any);
  }

  /** The first, unless only the second is confirmed. */
  private static Optional<Showing> borneOut(
      Optional<Showing> plain, Supplier<Optional<Showing>> any) {
    return plain
        .filter(found -> found.proof().isConfirmed())
        .or(() -> any.get().filter(found -> plain.isEmpty() || found.proof().isConfirmed()))
        .or(() -> plain);
  }

  private Optional<Optional<Showing>> show(Models models, Sought sought, int cases) {
    return models.ask(
        stage ->
            Optional.of(sought.in(stage))
                .filter(set -> !set.isEmpty())
                .map(set -> Showing.of(stage, set, sought, cases, snapshots)));
  }

  /** Guesses that would rule out requests that there may be; none if not even all of them would. */
  List<Guess> toRuleOut(Sought sought) {
    if (guesses.isEmpty()
        || !granting(guesses).ask(stage -> sought.in(stage).isEmpty()).orElse(false)) {
      return List.of();
    }
    Set<Guess> granted = new HashSet<>();
    while (true) {
      Optional<Optional<List<Guess>>> broken =
          granting(granted)
              .ask(
                  stage ->
                      Optional.of(sought.in(stage))
                          .filter(set -> !set.isEmpty())
                          .map(set -> Point.simplestIn(set).breaks(stage.space)));
      if (broken.isPresent() && broken.get().isEmpty()) {
        return guesses.stream().filter(granted::contains).toList();
      }
      if (!granted.addAll(broken.flatMap(some -> some).orElse(List.of()))) {
        return guesses;
      }
    }
  }
}
