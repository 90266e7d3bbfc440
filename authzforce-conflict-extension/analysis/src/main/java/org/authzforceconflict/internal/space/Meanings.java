package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Atoms;
import org.authzforceconflict.internal.model.BagTypes;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Xacml;

/** What is known of the opaque tests of some trees. */
final class Meanings {
  static final Meanings NONE = new Meanings();

  private final Map<Formula, Optional<Meaning>> byTest = new LinkedHashMap<>();
  private final Set<AttributeKey> bags = new HashSet<>();

  /** Those of the bags that policies treat so. A question does not change what is guessed. */
  private final Set<AttributeName> bagsOfPolicies = new HashSet<>();

  /** The selectors in each test that are taken for attributes. */
  private final SetMultimap<Formula, AttributeKey> selected = LinkedHashMultimap.create();

  /**
   * Attributes that are compared with each other, directly or not; or one that is tested against
   * zones.
   *
   * @param bags those that some comparison takes as a bag
   */
  record Group(Set<AttributeKey> attributes, Set<AttributeKey> bags, Set<Relation> relations) {
    String datatype() {
      return Iterables.get(attributes, 0).datatype();
    }

    List<Pairing> pairings() {
      return ImmutableList.copyOf(Iterables.filter(relations, Pairing.class));
    }

    /** The guess without which little is known of its relations. */
    Optional<Guess> guess() {
      return datatype().equals(Xacml.DATE_TIME)
          ? Optional.of(Guess.Plain.DATE_TIMES)
          : relations.stream().allMatch(Placing.class::isInstance)
              ? Optional.of(Guess.Plain.GEOMETRIES)
              : Optional.empty();
    }
  }

  private Meanings() {}

  /** {@code asked} are the tests of people's conditions. */
  Meanings(List<PolicyTree> trees, Set<Formula> asked, Engine engine) {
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
    Selectors selectors = new Selectors(trees);
    for (PolicyTree tree : trees) {
      for (Parent parent : tree.parents()) {
        for (Formula leaf : parent.leaves()) {
          if (leaf instanceof Formula.Opaque test
              && test.xacml() instanceof ApplyType written
              && !byTest.containsKey(test)) {
            ApplyType call = (ApplyType) selectors.asAttributes(written, test, selected.get(test));
            byTest.put(
                test,
                (selected.containsKey(test)
                        ? Atoms.of(call, engine).map(Meaning::of)
                        : Optional.<Meaning>empty())
                    .or(() -> meaning(call, operands)));
          }
        }
      }
    }
    bags.forEach(key -> bagsOfPolicies.add(key.name()));
    for (Formula leaf : asked) {
      if (leaf instanceof Formula.Opaque test && test.xacml() instanceof ApplyType call) {
        byTest.put(test, meaning(call, operands));
      }
    }
    forgetSumsBesideBags();
  }

  private Optional<Meaning> meaning(ApplyType call, Operands operands) {
    if (!new BagTypes(operands.engine(), UnaryOperator.identity()).fit(call)) {
      return Optional.empty();
    }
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
        .forEach(size -> bags.addAll(size.sides()));
    return arithmetic
        .or(() -> new LoneComparisons(operands).of(call))
        .or(() -> new Normalising(operands).of(call))
        .or(() -> new NameSuffixes(operands).of(call))
        .or(() -> new Placings(operands).of(call))
        .or(() -> Failures.of(call, operands));
  }

  /** No universe is known to be enough for both. Where such a test fails is still known. */
  private void forgetSumsBesideBags() {
    Set<Relation> sums =
        groups().stream()
            .filter(group -> !group.bags.isEmpty())
            .flatMap(group -> group.pairings().stream())
            .filter(Pairing::isShifted)
            .collect(toSet());
    byTest.replaceAll(
        (test, known) ->
            known.map(
                meaning ->
                    Collections.disjoint(sums, meaning.relations())
                        ? meaning
                        : new Meaning(
                            meaning.cases(), List.of(), Optional.empty(), meaning.mayFail())));
  }

  /** The attributes whose values are looked at, or counted, as a bag's. */
  Set<AttributeName> bags() {
    return bagsOfPolicies;
  }

  Optional<Meaning> of(Formula test) {
    return byTest.getOrDefault(test, Optional.empty());
  }

  /** The atoms that a leaf is, or that its meaning is made of. */
  List<Formula.Atom> atoms(Formula leaf) {
    return leaf instanceof Formula.Atom itself
        ? List.of(itself)
        : of(leaf).map(Meaning::atoms).orElse(List.of());
  }

  /** The attributes that a leaf reads, with the selectors that are taken for attributes. */
  List<AttributeKey> reads(Formula leaf) {
    return ImmutableList.copyOf(Iterables.concat(leaf.reads(), selected.get(leaf)));
  }

  /** The selectors that are taken for attributes, in the order of first use. */
  Collection<AttributeKey> selectors() {
    return selected.values();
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
    all.forEach(
        relation -> graph.putEdge(relation.sides().get(0), Iterables.getLast(relation.sides())));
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
                    .filter(relation -> reached.containsAll(relation.sides()))
                    .collect(ImmutableSet.toImmutableSet())));
      }
    }
    return groups;
  }
}
