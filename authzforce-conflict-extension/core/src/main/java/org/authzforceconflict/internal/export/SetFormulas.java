package org.authzforceconflict.internal.export;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.cells.Region;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.RequestSpace;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Turns a set of an {@link ExportSpace} into a formula. On a request of that space the formula is
 * true if the request is in the set and false if not, except that it is an error where the set is
 * {@linkplain FailingTests unsettled}. Formulas share their parts, so written out they can be far
 * larger than in memory.
 */
final class SetFormulas {
  private final RequestSpace space;
  private final Diagrams diagrams;
  private final FailingTests failing;
  private final GateFormulas gates;
  private final Map<Node, Formula> done = new HashMap<>();

  SetFormulas(RequestSpace space, FailingTests failing) {
    this.space = space;
    this.diagrams = space.diagrams();
    this.failing = failing;
    this.gates = new GateFormulas(diagrams, this::ofDiagram);
  }

  /** Formulas that all hold, as many as the set splits into. */
  List<Formula> conjuncts(Node set) {
    return flatten(set instanceof Gate gate ? gates.of(gate) : ofDiagram(set));
  }

  private Formula ofDiagram(Node set) {
    return diagrams.by(Way.DIAGRAMS, () -> of(Uncounting.of(failing.possible(set), space)));
  }

  private static List<Formula> flatten(Formula formula) {
    if (formula.equals(Formula.Constant.TRUE)) {
      return List.of();
    }
    return formula instanceof Formula.And
        ? formula.operands().stream().flatMap(operand -> flatten(operand).stream()).toList()
        : List.of(formula);
  }

  private Formula of(Node set) {
    if (set.isLeaf()) {
      return set.isEmpty() ? Formula.Constant.FALSE : Formula.Constant.TRUE;
    }
    Formula formula = done.get(set);
    if (formula == null) {
      formula =
          split(set, Node.TRUE)
              .or(() -> split(set, Node.FALSE))
              .or(() -> Cut.best(set, diagrams).flatMap(cut -> across(set, cut)))
              .orElseGet(
                  () ->
                      set.variable() instanceof Axis.Unknown unknown
                          ? byTest(set, unknown)
                          : byAttribute(set));
      done.put(set, formula);
    }
    return formula;
  }

  /**
   * If every path to a leaf passes one node, the set is an "and" or an "or" of the parts above and
   * below it.
   */
  private Optional<Formula> split(Node set, Node leaf) {
    Node other = diagrams.not(leaf);
    for (Node node = toward(set, leaf); !node.isLeaf(); node = toward(node, leaf)) {
      if (diagrams.replace(set, node, other).equals(other)) {
        List<Formula> parts = List.of(of(diagrams.replace(set, node, leaf)), of(node));
        return Optional.of(leaf.isEmpty() ? Formula.or(parts) : Formula.and(parts));
      }
    }
    return Optional.empty();
  }

  /**
   * For each exit: the top leads to it or to a wider one, and it holds. A failing test in the top
   * leaves several exits open, so then there is a case for their intersection too.
   */
  private Optional<Formula> across(Node set, Cut cut) {
    boolean topCanFail =
        set.support().stream()
            .anyMatch(
                variable ->
                    variable.rank() < cut.rank()
                        && variable instanceof Axis.Unknown unknown
                        && failing.canFail(unknown));
    return (topCanFail ? cut.withIntersections(diagrams) : Optional.of(cut))
        .map(
            closed -> {
              List<Formula> cases = new ArrayList<>();
              for (Node exit : closed.exits()) {
                Formula top =
                    of(
                        diagrams.replace(
                            set,
                            cut::isAbove,
                            other ->
                                diagrams.andNot(exit, other).isEmpty() ? Node.TRUE : Node.FALSE));
                cases.add(
                    Formula.and(topCanFail ? List.of(of(exit), top) : List.of(top, of(exit))));
              }
              return Formula.or(cases);
            });
  }

  private static Node toward(Node node, Node leaf) {
    return IntStream.range(0, node.runs())
        .mapToObj(node::next)
        .filter(next -> next.canBe(leaf.value()))
        .findFirst()
        .orElseThrow();
  }

  /**
   * One case for each node that follows the first attribute's variables, so that what follows is
   * written once.
   */
  private Formula byAttribute(Node set) {
    List<AttributeKey> attribute = ((Axis) set.variable()).reads();
    Predicate<Node> inside =
        node ->
            !node.isLeaf()
                && !(node.variable() instanceof Axis.Unknown)
                && ((Axis) node.variable()).reads().equals(attribute);
    Set<Node> exits = new LinkedHashSet<>();
    diagrams.replace(
        set,
        inside,
        exit -> {
          exits.add(exit);
          return exit;
        });
    if (exits.stream().allMatch(Node::isLeaf)) {
      return byEdges(set);
    }
    return Formula.or(
        exits.stream()
            .filter(exit -> !exit.isEmpty())
            .map(
                exit ->
                    Formula.and(
                        List.of(
                            of(
                                diagrams.replace(
                                    set,
                                    inside,
                                    other -> other.equals(exit) ? Node.TRUE : Node.FALSE)),
                            of(exit))))
            .toList());
  }

  private Formula byEdges(Node set) {
    Map<Node, BitSet> edges = new LinkedHashMap<>();
    int count = space.edges(set.variable());
    for (int run = 0; run < set.runs() && set.start(run) < count; run++) {
      if (!set.next(run).isEmpty()) {
        edges
            .computeIfAbsent(set.next(run), next -> new BitSet())
            .set(set.start(run), Math.min(count, set.end(run)));
      }
    }
    return Formula.or(
        edges.entrySet().stream()
            .map(
                each ->
                    Formula.and(
                        List.of(onEdges(set.variable(), each.getValue()), of(each.getKey()))))
            .toList());
  }

  /** Where the test fails, this is true or false only if the test makes no difference. */
  private Formula byTest(Node set, Axis.Unknown unknown) {
    Formula written =
        unknown
            .test()
            .orElseThrow(
                () ->
                    new NotExportableException(
                        "plain XACML cannot say whether " + unknown.doubt().phrase(1)));
    Formula test = written instanceof Formula.Compare compare ? whenAsked(compare) : written;
    Node whenFalse = set.follow(Truth.FALSE.code());
    Node whenTrue = set.follow(Truth.TRUE.code());
    Node whenFailing = set.follow(Truth.ERROR.code());
    if (!failing.canFail(unknown)) {
      return Formula.or(
          List.of(
              Formula.and(List.of(test, of(whenTrue))),
              Formula.and(List.of(Formula.not(test), of(whenFalse)))));
    }
    Node always = diagrams.all(List.of(whenFalse, whenTrue, whenFailing));
    Node onlyFailing = diagrams.andNot(whenFailing, diagrams.or(whenFalse, whenTrue));
    // The test comes last, because some engines stop at the first error.
    return Formula.or(
        List.of(
            of(always),
            whenTrue.equals(always)
                ? Formula.Constant.FALSE
                : Formula.and(List.of(of(whenTrue), test)),
            whenFalse.equals(always)
                ? Formula.Constant.FALSE
                : Formula.and(List.of(of(whenFalse), Formula.not(test))),
            Formula.and(List.of(of(onlyFailing), test, Formula.not(test)))));
  }

  /**
   * A test as its variable means it. The head says when there are too few values or too many, so
   * here that is no error.
   */
  private static Formula whenAsked(Formula.Compare compare) {
    AttributeKey source = compare.attribute();
    if (compare.quantifier() == Formula.Quantifier.ONLY) {
      return Formula.and(List.of(one(source), compare));
    }
    if (!compare.mustBePresent()) {
      return compare;
    }
    return compare.quantifier() == Formula.Quantifier.ALL
        ? Formula.or(
            List.of(new Formula.Count(source, Truth.TRUE, Truth.FALSE, Truth.FALSE), compare))
        : Formula.and(
            List.of(new Formula.Count(source, Truth.FALSE, Truth.TRUE, Truth.TRUE), compare));
  }

  private Formula onEdges(Variable variable, BitSet edges) {
    if (variable instanceof Axis.Holds holds) {
      Cells cells = space.dimension(holds.source()).cells();
      List<AttributeValue> words =
          IntStream.range(cells.firstWord(), cells.size()).mapToObj(cells::sample).toList();
      Formula held =
          holds.cell() >= cells.firstWord()
              ? some(holds.source(), ValueTest.OneOf.of(List.of(cells.sample(holds.cell()))))
              : Formula.not(
                  new Formula.Compare(
                      holds.source(), false, Formula.Quantifier.ALL, ValueTest.OneOf.of(words)));
      return edges.get(1) ? held : Formula.not(held);
    }
    AttributeKey source = ((Axis.Head) variable).source();
    Dimension dimension = space.dimension(source);
    Truth absent = Truth.of(edges.get(Axis.Head.ABSENT));
    Truth several = Truth.of(edges.get(Axis.Head.SEVERAL));
    if (!dimension.headHasCells()) {
      return new Formula.Count(source, absent, several, several);
    }
    BitSet cells = edges.get(Axis.Head.FIRST_CELL, Axis.Head.FIRST_CELL + dimension.cells().size());
    if (absent == Truth.TRUE && several == Truth.TRUE) {
      cells.flip(0, dimension.cells().size());
      return Formula.not(lone(dimension, source, cells));
    }
    return Formula.or(
        List.of(
            absent == Truth.TRUE || several == Truth.TRUE
                ? new Formula.Count(source, absent, Truth.FALSE, several)
                : Formula.Constant.FALSE,
            lone(dimension, source, cells)));
  }

  /** The attribute has one value, which is in one of the cells. */
  private static Formula lone(Dimension dimension, AttributeKey source, BitSet cells) {
    List<Formula> regions = new ArrayList<>();
    for (Region region : Region.covering(dimension.cells(), cells, Integer.MAX_VALUE)) {
      List<Formula> parts = new ArrayList<>();
      region
          .tests()
          .forEach(
              (test, truth) -> {
                Formula passes = new Formula.Compare(source, false, Formula.Quantifier.ONLY, test);
                parts.add(truth == Truth.TRUE ? passes : Formula.not(passes));
              });
      regions.add(Formula.and(parts));
    }
    return Formula.and(List.of(one(source), Formula.or(regions)));
  }

  private static Formula one(AttributeKey source) {
    return new Formula.Count(source, Truth.FALSE, Truth.TRUE, Truth.FALSE);
  }

  private static Formula some(AttributeKey source, ValueTest test) {
    return new Formula.Compare(source, false, Formula.Quantifier.SOME, test);
  }
}
