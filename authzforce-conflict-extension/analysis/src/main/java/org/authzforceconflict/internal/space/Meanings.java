package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Multimaps;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.PolicyTree;

/** What is known of the opaque tests of some trees. */
final class Meanings {
  static final Meanings NONE = new Meanings();

  private final Map<Formula, Optional<Meaning>> byTest = new LinkedHashMap<>();

  /**
   * Attributes that are compared with each other, directly or not.
   *
   * @param bags those that some comparison takes as a bag
   */
  record Group(Set<AttributeKey> attributes, Set<AttributeKey> bags, Set<Relation> relations) {}

  private final Set<AttributeKey> bags = new HashSet<>();

  private Meanings() {}

  Meanings(List<PolicyTree> trees, Engine engine) {
    Operands operands =
        new Operands(
            engine,
            Multimaps.index(
                    trees.stream()
                        .flatMap(tree -> tree.root().reads().attributes().stream())
                        .collect(toSet()),
                    AttributeKey::name)
                .asMap()
                .values()
                .stream()
                .filter(ways -> ways.size() == 1)
                .flatMap(ways -> ways.stream())
                .collect(toSet()));

    trees.stream()
        .flatMap(tree -> tree.parents().stream())
        .flatMap(parent -> parent.leaves().stream())
        .forEach(
            leaf -> {
              if (leaf instanceof Formula.Opaque test
                  && test.xacml() instanceof ApplyType call
                  && !byTest.containsKey(test)) {
                byTest.put(test, meaning(call, operands));
              }
            });
  }

  private Optional<Meaning> meaning(ApplyType call, Operands operands) {
    Optional<Meaning> comparison = new Comparisons(operands).of(call);
    if (comparison.isPresent()) {
      Operands.of(call).stream()
          .flatMap(argument -> operands.read(argument).stream())
          .filter(read -> !read.lone())
          .forEach(read -> bags.add(read.key()));
      return comparison;
    }
    Optional<Meaning> arithmetic = new Arithmetic(operands).of(call);
    arithmetic.stream()
        .flatMap(meaning -> meaning.relations().stream())
        .forEach(size -> bags.add(size.left()));
    return arithmetic
        .or(() -> new Normalising(operands).of(call))
        .or(() -> Failures.of(call, operands));
  }

  /** The attributes whose values are looked at, or counted, as a bag's. */
  Set<AttributeName> bags() {
    return bags.stream().map(AttributeKey::name).collect(toSet());
  }

  Optional<Meaning> of(Formula test) {
    return byTest.getOrDefault(test, Optional.empty());
  }

  /** Whether the tests that both have mean the same. */
  boolean agreesWith(Meanings earlier) {
    return byTest.entrySet().stream()
        .allMatch(
            each ->
                earlier
                    .byTest
                    .getOrDefault(each.getKey(), each.getValue())
                    .equals(each.getValue()));
  }

  List<Group> groups() {
    List<Relation> all =
        byTest.values().stream()
            .flatMap(Optional::stream)
            .flatMap(meaning -> meaning.relations().stream())
            .distinct()
            .toList();
    MutableGraph<AttributeKey> graph = GraphBuilder.undirected().allowsSelfLoops(true).build();
    all.forEach(relation -> graph.putEdge(relation.left(), relation.right()));
    List<Group> groups = new ArrayList<>();
    Set<AttributeKey> placed = new HashSet<>();
    for (AttributeKey first : graph.nodes()) {
      if (!placed.contains(first)) {
        Set<AttributeKey> reached = Graphs.reachableNodes(graph, first);
        Set<AttributeKey> attributes = new LinkedHashSet<>(graph.nodes());
        attributes.retainAll(reached);
        placed.addAll(attributes);
        groups.add(
            new Group(
                attributes,
                attributes.stream().filter(bags::contains).collect(toSet()),
                all.stream()
                    .filter(relation -> reached.contains(relation.left()))
                    .collect(toSet())));
      }
    }
    return groups;
  }
}
