package org.authzforceconflict.internal.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;

/** The diagrams of atoms, with the codes of {@link Truth} in their leaves. */
public final class AtomDiagrams {
  private static final Operation ADD_UP_TO_TWO = new Operation((a, b) -> Math.min(2, a + b));
  private static final Node ERROR = Node.leaf(Truth.ERROR.code());

  private final RequestSpace space;
  private final Diagrams diagrams;
  private final Map<Formula.Atom, Node> done = new HashMap<>();

  public AtomDiagrams(RequestSpace space) {
    this.space = space;
    this.diagrams = space.diagrams();
  }

  Node of(Formula.Atom atom) {
    return done.computeIfAbsent(
        atom,
        key -> key instanceof Formula.Count count ? count(count) : compare((Formula.Compare) key));
  }

  /** An atom's value when its attribute is absent. */
  public static Truth whenAbsent(Formula.Atom atom) {
    if (atom instanceof Formula.Count count) {
      return count.none();
    }
    Formula.Quantifier quantifier = ((Formula.Compare) atom).quantifier();
    return atom.mustBePresent() || quantifier == Formula.Quantifier.ONLY
        ? Truth.ERROR
        : Truth.of(quantifier == Formula.Quantifier.ALL);
  }

  /** The set where a designator finds at least one value. */
  public Node present(AttributeKey attribute) {
    return diagrams.not(diagrams.where(size(attribute), 0));
  }

  /**
   * The requests that can exist: an attribute has one datatype, and one value in all if it is
   * single-valued. A path to an element gives no value.
   */
  public Node wellFormed() {
    List<Node> rules = new ArrayList<>();
    for (Dimension dimension : space.dimensions()) {
      if (PlainPath.of(dimension.key().name())
          .filter(path -> path.end() == PlainPath.End.ELEMENT)
          .isPresent()) {
        rules.add(diagrams.not(present(dimension.key())));
      }
      if (!dimension.mayHaveSeveral() && dimension.sources().size() > 1) {
        rules.add(diagrams.not(diagrams.where(size(dimension.key()), 2)));
      }
    }
    for (AttributeName name : space.clashingNames()) {
      // With strictAttributeIssuerMatch every designator has an Issuer, and each may have its own
      // datatype.
      if (!space.premises().isGuessing()
          && space.dimensions().stream()
              .noneMatch(
                  dimension -> dimension.key().name().equals(name) && dimension.readPlainly())) {
        continue;
      }
      List<Node> present =
          space.dimensions().stream()
              .filter(dimension -> dimension.key().name().equals(name))
              .map(dimension -> present(dimension.key()))
              .toList();
      rules.add(diagrams.not(diagrams.where(diagrams.fold(ADD_UP_TO_TWO, present, Node.FALSE), 2)));
    }
    return diagrams.all(rules);
  }

  private Node count(Formula.Count count) {
    Node size = size(count.attribute());
    return diagrams.choose(
        diagrams.where(size, 0),
        Node.leaf(count.none().code()),
        diagrams.choose(
            diagrams.where(size, 1),
            Node.leaf(count.one().code()),
            Node.leaf(count.several().code())));
  }

  /** 0, 1, or 2 for more. */
  private Node size(AttributeKey attribute) {
    Dimension dimension = space.dimension(attribute);
    if (dimension.alwaysPresent() && !dimension.multiValued()) {
      return Node.leaf(1);
    }
    Node none = Node.leaf(dimension.alwaysPresent() ? 1 : 0);
    Node several = dimension.multiValued() ? Node.leaf(dimension.counted() ? 2 : 1) : none;
    return diagrams.fold(
        ADD_UP_TO_TWO,
        dimension.seenBy(attribute).stream()
            .map(
                source ->
                    diagrams.node(
                        space.head(source),
                        new int[] {Axis.Head.ABSENT, Axis.Head.SEVERAL, Axis.Head.FIRST_CELL},
                        new Node[] {none, several, Node.leaf(1)}))
            .toList(),
        Node.FALSE);
  }

  private Node compare(Formula.Compare compare) {
    AttributeKey attribute = compare.attribute();
    Cells cells = space.dimension(attribute).cells();
    boolean only = compare.quantifier() == Formula.Quantifier.ONLY;
    Node value;
    if (cells.follows(compare.test())) {
      // The engine goes through the bag until a value decides the matter or fails.
      Truth decisive = Truth.of(compare.quantifier() != Formula.Quantifier.ALL);
      Node decided = some(attribute, cells.where(compare.test(), decisive), only);
      Node failed = some(attribute, cells.where(compare.test(), Truth.ERROR), only);
      if (!only
          && space.dimension(attribute).multiValued()
          && !diagrams.and(decided, failed).isEmpty()) {
        Node failsFirst =
            space.unknown(
                compare,
                () ->
                    new Doubt(
                        Doubt.Kind.ACCIDENT,
                        "a value of "
                            + space.names().of(attribute)
                            + " that cannot be compared comes first"));
        decided = diagrams.andNot(decided, diagrams.and(failed, failsFirst));
      }
      value =
          diagrams.choose(
              decided,
              Node.leaf(decisive.code()),
              diagrams.choose(failed, ERROR, Node.leaf(decisive.not().code())));
      if (FunctionTest.isTimeRange(compare.test()) && space.premises().lifts(Guess.Time.ZONE)) {
        value = OtherZones.widen(value, compare, space, chosen -> some(attribute, chosen, true));
      }
    } else {
      value = space.unknown(compare, () -> doubt(compare, Truth.values().length));
    }
    Node size = size(attribute);
    return diagrams.choose(
        diagrams.where(size, 0),
        Node.leaf(whenAbsent(compare).code()),
        only ? diagrams.choose(diagrams.where(size, 1), value, ERROR) : value);
  }

  /**
   * The set where a test in a {@linkplain ConditionDiagrams condition} holds. A value on which it
   * fails just does not pass.
   */
  Node passes(Formula.Compare compare) {
    AttributeKey attribute = compare.attribute();
    Cells cells = space.dimension(attribute).cells();
    boolean only = compare.quantifier() == Formula.Quantifier.ONLY;
    boolean all = compare.quantifier() == Formula.Quantifier.ALL;
    Node decided;
    if (cells.follows(compare.test())) {
      BitSet deciding = cells.where(compare.test(), Truth.TRUE);
      if (all) {
        deciding.flip(0, cells.size());
      }
      decided = some(attribute, deciding, only);
    } else {
      // A policy's equal test may fail where this one holds, so the two have variables of their
      // own.
      decided =
          diagrams.and(
              present(attribute),
              diagrams.where(
                  space.unknown(new Formula.Not(compare), () -> doubt(compare, 2)), all ? 0 : 1));
    }
    return only
        ? diagrams.and(diagrams.where(size(attribute), 1), decided)
        : all ? diagrams.not(decided) : decided;
  }

  private Doubt doubt(Formula.Compare compare, int edges) {
    AttributeKey attribute = compare.attribute();
    return new Doubt(
        Doubt.Kind.TEST,
        "\""
            + space.names().of(attribute)
            + " "
            + TestWording.of(compare.test(), Truth.TRUE)
            + "\"",
        List.of(attribute),
        compare.test() instanceof ValueTest.Text text
            ? List.of(Xacml.value(attribute.datatype(), text.text()))
            : List.of(),
        edges);
  }

  /** The set where some value that a designator sees is in one of the cells. */
  private Node some(AttributeKey attribute, BitSet cells, boolean loneValuesOnly) {
    Dimension dimension = space.dimension(attribute);
    return cells.isEmpty()
        ? Node.FALSE
        : diagrams.any(
            dimension.seenBy(attribute).stream()
                .map(source -> some(dimension, source, cells, loneValuesOnly))
                .toList());
  }

  private Node some(
      Dimension dimension, AttributeKey source, BitSet cells, boolean loneValuesOnly) {
    BitSet edges = new BitSet();
    if (dimension.headHasCells()) {
      cells.stream().forEach(cell -> edges.set(Axis.Head.FIRST_CELL + cell));
    }
    if (dimension.alwaysPresent()) {
      edges.set(
          Axis.Head.ABSENT,
          dimension.multiValued() ? Axis.Head.SEVERAL : Axis.Head.FIRST_CELL,
          cells.get(0));
    }
    Node lone = space.onEdges(space.head(source), edges);
    if (!dimension.multiValued() || loneValuesOnly) {
      return lone;
    }
    Node among = holdsAny(source, cells.stream());
    if (cells.get(0)) {
      among =
          diagrams.or(
              among,
              diagrams.not(
                  holdsAny(
                      source,
                      IntStream.range(0, dimension.cells().size())
                          .filter(cell -> !cells.get(cell)))));
    }
    return diagrams.or(
        lone,
        diagrams.and(
            space.onEdges(space.head(source), BitSet.valueOf(new long[] {1 << Axis.Head.SEVERAL})),
            among));
  }

  private Node holdsAny(AttributeKey source, IntStream cells) {
    return diagrams.any(
        cells.mapToObj(cell -> diagrams.identity(space.holds(source, cell), 2)).toList());
  }
}
