package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Replaced;
import org.authzforceconflict.internal.source.Words;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.BaseStaticPolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * Compiles every parent of a tree, children first, and says where in the files the engine refused
 * one.
 */
final class TreeCompiler extends BaseStaticPolicyProvider {
  private static final Pattern RULE_NUMBER = Pattern.compile("child #(\\d+) \\(Rule\\)");

  private final PolicyTree tree;
  private final Engine engine;
  private final Readers readers;
  private IdentityHashMap<Parent, CompiledParent> compiled = new IdentityHashMap<>();

  TreeCompiler(PolicyTree tree, Engine engine, Readers readers) {
    super(engine.maxReferenceDepth());
    this.tree = tree;
    this.engine = engine;
    this.readers = readers;
  }

  IdentityHashMap<Parent, CompiledParent> compile(Map<Parent, CompiledParent> earlier) {
    return compile(tree.everyParent(), earlier, Map.of());
  }

  /** Compiles only what some edits have added. */
  @SuppressWarnings("unchecked") // A clone has the same entries.
  IdentityHashMap<Parent, CompiledParent> compile(
      PolicyTree.Revision revision, IdentityHashMap<Parent, CompiledParent> earlier) {
    compiled = (IdentityHashMap<Parent, CompiledParent>) earlier.clone();
    revision.removed().forEach(compiled::remove);
    return compile(revision.added(), earlier, revision.predecessors());
  }

  private IdentityHashMap<Parent, CompiledParent> compile(
      Collection<Parent> parents,
      Map<Parent, CompiledParent> earlier,
      Map<Parent, Parent> predecessors) {
    List<Problem> problems = new ArrayList<>();
    for (Parent parent : parents) {
      CompiledParent done = earlier.get(parent);
      if (done == null
          && (problems.isEmpty()
              || parent.holdsRules()
              || compiled.keySet().containsAll(parent.children()))) {
        try {
          Parent predecessor = predecessors.get(parent);
          done = compile(parent, predecessor == null ? null : earlier.get(predecessor));
        } catch (InputException e) {
          problems.addAll(e.problems());
        } catch (IllegalArgumentException | UnsupportedOperationException | ArithmeticException e) {
          problems.add(refusal(parent, e));
        }
      }
      if (done != null) {
        compiled.put(parent, done);
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return compiled;
  }

  /** {@code like} is the same set with other children that had the same ids. */
  private CompiledParent compile(Parent parent, @Nullable CompiledParent like) {
    List<Compiled> children = new ArrayList<>();
    if (like == null) {
      checkIds(parent);
      if (!parent.holdsRules()) {
        parent.children().forEach(child -> children.add(compiled(child)));
      }
    } else {
      children.addAll(like.children());
      for (int i : Replaced.between(like.parent().children(), parent.children())) {
        children.set(i, compiled(parent.children().get(i)));
      }
    }
    return new ParentCompiler(parent, children, like, engine, readers).compile(this);
  }

  private CompiledParent compiled(Element policy) {
    return requireNonNull(compiled.get((Parent) policy));
  }

  /** The checks that the engine makes when it compiles a set with its children. */
  private void checkIds(Parent parent) {
    Origin origin = tree.origin(parent);
    Set<List<Object>> seen = new HashSet<>();
    for (int i = 0; i < parent.children().size(); i++) {
      Element child = parent.children().get(i);
      boolean counts = !(child instanceof RuleElement rule && rule.isDropped());
      boolean inlinePolicy =
          child instanceof Parent policy && policy.holdsRules() && !parent.refersTo(i);
      if (counts && !seen.add(List.of(child.id(), inlinePolicy))) {
        throw new InputException(
            origin.childLocation(i),
            "%s has two children with the id %s".formatted(parent.id(), child.id()));
      }
    }
    if (origin.isTopLevel() && !parent.holdsRules()) {
      seen.clear();
      origin
          .source()
          .withInline()
          .filter(source -> !seen.add(List.of(source.kind(), source.id(), source.version())))
          .findFirst()
          .ifPresent(
              twin -> {
                throw new InputException(
                    origin.document().at(twin.line()),
                    "this file has two policies with the id %s and version %s"
                        .formatted(twin.id(), twin.version()));
              });
    }
  }

  private Problem refusal(Parent parent, RuntimeException failure) {
    Origin origin = tree.origin(parent);
    Location location = origin.location();
    String what = parent.id();
    Matcher number = RULE_NUMBER.matcher(String.valueOf(failure.getMessage()));
    if (parent.holdsRules() && number.find()) {
      int rule =
          (int)
              PolicyParts.of(origin.source().xacml()).items().stream()
                  .limit(Integer.parseInt(number.group(1)))
                  .filter(Rule.class::isInstance)
                  .count();
      location = origin.childLocation(rule);
      what = "rule " + parent.children().get(rule).id();
    }
    List<String> causes =
        Throwables.getCausalChain(failure).stream()
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .toList();
    String last = Iterables.getLast(causes, failure.toString());
    // The innermost message of a JDK parser, such as "For input string", says little alone.
    boolean terse = causes.size() > 2 && last.length() < 40;
    return new Problem(
        location,
        "AuthzForce refuses "
            + what
            + ": "
            + Words.withoutJava((terse ? causes.get(causes.size() - 2) + ": " : "") + last));
  }

  @Override
  protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicy(
      String id, Optional<PolicyVersionPatterns> versions) {
    return tree.find(TopLevelPolicyElementType.POLICY, id, versions)
        .map(compiled::get)
        .map(CompiledParent::policy)
        .orElse(null);
  }

  @Override
  protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicySet(
      String id, Optional<PolicyVersionPatterns> versions, @Nullable Deque<String> chain) {
    return tree.find(TopLevelPolicyElementType.POLICY_SET, id, versions)
        .map(compiled::get)
        .map(CompiledParent::policy)
        .orElse(null);
  }

  @Override
  public void close() {}
}
