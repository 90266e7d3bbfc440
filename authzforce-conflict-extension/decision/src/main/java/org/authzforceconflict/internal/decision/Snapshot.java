package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.Reads;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/** One state of the policies, linked and compiled. It is immutable and safe for many threads. */
public final class Snapshot implements Policies {
  private final PolicyTree tree;
  private final Engine engine;
  private final Readers readers;

  /** Of this type because an edit copies it, which for this one is to copy an array. */
  private final IdentityHashMap<Parent, CompiledParent> compiled;

  private Snapshot(
      PolicyTree tree,
      Engine engine,
      Readers readers,
      IdentityHashMap<Parent, CompiledParent> compiled) {
    this.tree = tree;
    this.engine = engine;
    this.readers = readers;
    this.compiled = compiled;
  }

  /**
   * Links and compiles documents.
   *
   * @param earlier a snapshot whose work is kept for every policy that has not changed
   * @throws InputException if the policies are faulty
   */
  public static Snapshot of(
      PolicyFiles files, RootChoice root, Engine engine, @Nullable Snapshot earlier) {
    synchronized (engine) {
      Optional<PolicyTree.Revision> revision =
          earlier == null || earlier.engine != engine
              ? Optional.empty()
              : earlier.tree.revise(files, root, engine);
      PolicyTree tree =
          revision.isPresent()
              ? revision.get().tree()
              : PolicyTree.link(files, root, engine, earlier == null ? null : earlier.tree);
      Reads reads = tree.everyRead();
      Entanglement entanglement = Entanglement.of(reads, engine);
      if (earlier == null
          || !earlier.readers.serve(reads, engine)
          || !earlier.readers.entanglement().equals(entanglement)) {
        Readers readers = new Readers(engine, entanglement);
        return new Snapshot(
            tree, engine, readers, new TreeCompiler(tree, engine, readers).compile(Map.of()));
      }
      TreeCompiler compiler = new TreeCompiler(tree, engine, earlier.readers);
      return new Snapshot(
          tree,
          engine,
          earlier.readers,
          revision.isPresent()
              ? compiler.compile(revision.get(), earlier.compiled)
              : compiler.compile(earlier.compiled));
    }
  }

  /** The snapshot of other files, with the same root and engine. */
  public Snapshot with(PolicyFiles files) {
    return of(files, tree.choice(), engine, this);
  }

  public PolicyTree tree() {
    return tree;
  }

  @Override
  public Outline outline() {
    return tree.outline();
  }

  @Override
  public Engine engine() {
    return engine;
  }

  /** A parent, for the engine to evaluate as a child. */
  public StaticTopLevelPolicyElementEvaluator evaluator(Parent parent) {
    return compiled(parent).policy();
  }

  @Override
  public StaticTopLevelPolicyElementEvaluator rootEvaluator() {
    return compiled(tree.root()).policy().asRoot();
  }

  @Override
  public StaticTopLevelPolicyElementEvaluator rootEvaluator(PolicyDocument document) {
    return compiled(tree.parent(document)).policy().asRoot();
  }

  @Override
  public StaticTopLevelPolicyElementEvaluator childEvaluator(PolicyDocument document) {
    return evaluator(tree.parent(document));
  }

  public Verdict decide(Parent parent, Evaluation evaluation) {
    return compiled(parent).decide(evaluation);
  }

  /** What one child says on its own. */
  public Verdict decideChild(Parent parent, int index, Evaluation evaluation) {
    return compiled(parent).child(index).decide(evaluation);
  }

  /** The positions of the children that may apply. */
  public List<Integer> candidates(Parent parent, Evaluation evaluation) {
    return compiled(parent).candidates(evaluation).boxed().toList();
  }

  /** What the children that apply say, by position. */
  public SortedMap<Integer, Outcome> members(Parent parent, Evaluation evaluation) {
    SortedMap<Integer, Outcome> said = new TreeMap<>();
    compiled(parent)
        .candidates(evaluation)
        .forEach(child -> said.put(child, outcomeOf(parent, child, evaluation)));
    said.values().removeIf(outcome -> !outcome.applies());
    return said;
  }

  /**
   * The JDK throws on some leap seconds, maybe in a child that the decision itself never came to.
   */
  private Outcome outcomeOf(Parent parent, int child, Evaluation evaluation) {
    try {
      return decideChild(parent, child, evaluation).outcome();
    } catch (IllegalArgumentException engineFault) {
      return Outcome.INDETERMINATE_DP;
    }
  }

  /**
   * Whether the Targets of a parent and of all its ancestors match, on some way down from the root.
   */
  public boolean reaches(Parent parent, Evaluation evaluation) {
    return reaches(parent, evaluation, new HashSet<>());
  }

  /**
   * Whether the request meets the constraints of a projection; an error if that is not quickly
   * told.
   */
  public Truth meets(Expr.Projection projection, Evaluation evaluation) {
    return Check.of(projection.formula(), readers).test(evaluation);
  }

  private boolean reaches(Parent parent, Evaluation evaluation, Set<Parent> tried) {
    return tried.add(parent)
        && target(parent, evaluation) == Truth.TRUE
        && (parent == tree.root()
            || tree.holders(parent).stream()
                .anyMatch(holder -> reaches(holder, evaluation, tried)));
  }

  public Truth target(Parent parent, Evaluation evaluation) {
    try {
      return Truth.of(compiled(parent).matchesTarget(evaluation));
    } catch (IndeterminateEvaluationException e) {
      return Truth.ERROR;
    }
  }

  /** What the engine could not compile, each thing once, where it first appears. */
  public List<Problem> unsupported() {
    Map<String, Location> first = new LinkedHashMap<>();
    tree.parents()
        .forEach(
            parent ->
                compiled(parent)
                    .unsupported()
                    .forEach(reason -> first.putIfAbsent(reason, tree.location(parent))));
    return first.entrySet().stream()
        .map(entry -> new Problem(entry.getValue(), entry.getKey()))
        .toList();
  }

  private CompiledParent compiled(Parent parent) {
    return requireNonNull(compiled.get(parent));
  }
}
