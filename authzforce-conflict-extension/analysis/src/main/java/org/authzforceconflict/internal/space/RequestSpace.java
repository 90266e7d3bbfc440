package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.Reads;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;

/**
 * The dimensions of some policies, and the variables that stand for them.
 *
 * <p>Variables are made, and so ranked, at first use. Tests that are written together then sit
 * together, which keeps diagrams small; only the heads of widely used attributes are put first.
 * Like {@link Diagrams}, which it shares with its successors, it must be used by one thread at a
 * time.
 */
public final class RequestSpace {
  private final Diagrams diagrams;
  private final AtomicLong ranks;
  private final Map<AttributeKey, Dimension> dimensions = new LinkedHashMap<>();
  private final Premises premises;
  private final Map<AttributeKey, Axis.Head> heads = new HashMap<>();
  private final Map<AttributeKey, Map<Integer, Axis.Holds>> holds = new HashMap<>();
  private final Map<Formula, Axis.Unknown> unknowns = new HashMap<>();
  private final Map<Doubt, Axis.Unknown> doubts = new HashMap<>();
  private final Set<AttributeKey> recut = new HashSet<>();
  private final Map<AttributeKey, AttributeTheory> theories = new HashMap<>();
  private final Set<AttributeKey> shared;
  private final Meanings meanings;
  private final AttributeNames names;
  private final Function<Way, RequestSpace> anew;
  private final Supplier<ConditionDiagrams> conditions =
      Suppliers.memoize(() -> new ConditionDiagrams(this));
  private final Supplier<Given> assumed = Suppliers.memoize(this::findAssumed);
  private boolean redefined;

  /**
   * The space of some trees.
   *
   * @param earlier a space whose variables and cells are kept where they still fit
   */
  public RequestSpace(
      List<PolicyTree> trees,
      Vocabulary vocabulary,
      Engine engine,
      @Nullable RequestSpace earlier) {
    this(trees, vocabulary, engine, earlier, false, Way.DIAGRAMS);
  }

  public static RequestSpace of(
      List<PolicyTree> trees, Vocabulary vocabulary, Engine engine, Way way) {
    return new RequestSpace(trees, vocabulary, engine, null, false, way);
  }

  /** The same requests, with variables and nodes of their own. */
  public RequestSpace anew(Way way) {
    return anew.apply(way);
  }

  /**
   * A space in which XACML can test for every edge. It cannot ask for one value of a bag that
   * passes two tests, nor catch the error of comparing times, so there only equality is followed
   * and other tests are opaque.
   */
  public static RequestSpace expressible(
      PolicyTree tree, Vocabulary vocabulary, Engine engine, Way way) {
    return new RequestSpace(List.of(tree), vocabulary, engine, null, true, way);
  }

  private RequestSpace(
      List<PolicyTree> trees,
      Vocabulary vocabulary,
      Engine engine,
      @Nullable RequestSpace earlier,
      boolean expressible,
      Way way) {
    this.anew = other -> new RequestSpace(trees, vocabulary, engine, null, expressible, other);
    this.diagrams = earlier == null ? new Diagrams(way) : earlier.diagrams;
    this.ranks = earlier == null ? new AtomicLong() : earlier.ranks;
    List<Parent> parents = trees.stream().flatMap(tree -> tree.parents().stream()).toList();
    this.meanings = expressible ? Meanings.NONE : new Meanings(trees, vocabulary.leaves(), engine);
    this.premises = new Premises(trees, vocabulary, engine, meanings);
    this.names =
        new AttributeNames(
            attributes(),
            trees.stream()
                .flatMap(tree -> tree.root().reads().attributes().stream())
                .collect(toSet()));
    Map<AttributeKey, Usage> usages = Usage.in(parents, vocabulary.leaves(), meanings);
    List<Meanings.Group> groups = meanings.groups();
    Map<AttributeKey, Cells> sharedCells = new HashMap<>();
    for (Meanings.Group group : groups) {
      Cells all = cells(engine, group, usages, earlier);
      Cells cells =
          group.datatype().equals(Xacml.DATE_TIME) && premises.takes(Guess.Plain.DATE_TIMES)
              ? all.withoutLeapSeconds()
              : all;
      group.attributes().forEach(key -> sharedCells.put(key, cells));
    }
    usages.forEach(
        (key, usage) -> {
          // Cells that were shared may lack those of leap seconds.
          Dimension old =
              earlier == null || earlier.shared.contains(key) ? null : earlier.dimensions.get(key);
          if (expressible && (isMultiValued(key.name()) || Values.isTemporal(key.datatype()))) {
            usage.tests.removeIf(test -> !(test instanceof ValueTest.OneOf));
          }
          if (expressible && Values.goesBySpelling(key.datatype())) {
            usage.tests.clear();
          }
          Cells cells =
              requireNonNullElseGet(sharedCells.get(key), () -> cells(engine, key, usage, old));
          Dimension dimension =
              new Dimension(
                  key,
                  ImmutableSet.copyOf(usage.sources),
                  isMultiValued(key.name()),
                  usage.readPlainly,
                  key.name().isClock()
                      && usage.sources.equals(Set.of(key))
                      && premises.takes(Guess.Time.WHOLE_CLOCK),
                  usage.isCounted(),
                  usage.looksAtRest(cells),
                  cells);
          dimensions.put(key, dimension);
        });
    this.shared = Set.copyOf(sharedCells.keySet());
    groups.forEach(group -> relate(group, engine, earlier));
    usages.forEach(
        (key, usage) -> {
          if (earlier != null && earlier.dimensions.containsKey(key)) {
            takeOver(earlier, earlier.dimension(key), dimension(key));
          }
          if (usage.isHub(key, parents)) {
            usage.sources.forEach(this::head);
          }
        });
    if (earlier != null) {
      redefined |= !meanings.agreesWith(earlier.meanings);
      parents.forEach(
          parent ->
              parent.leaves().stream()
                  .flatMap(leaf -> Stream.concat(Stream.of(leaf), meanings.atoms(leaf).stream()))
                  .filter(
                      leaf ->
                          earlier.unknowns.containsKey(leaf)
                              && meanings.of(leaf).equals(earlier.meanings.of(leaf)))
                  .forEach(leaf -> unknowns.put(leaf, earlier.unknowns.get(leaf))));
      redefined |=
          !Sets.filter(earlier.clashingNames(), attributes()::contains).equals(clashingNames());
    }
  }

  /**
   * Tests that are gone keep their cells for a while, so that the cells' numbers stay as they are.
   */
  private static Cells cells(
      Engine engine, AttributeKey key, Usage usage, @Nullable Dimension old) {
    if (old == null || old.cells().tests().size() > 2 * usage.tests.size() + 16) {
      return Cells.of(engine, key.datatype(), usage.tests);
    }
    if (old.cells().tests().containsAll(usage.tests)) {
      return old.cells();
    }
    Cells grown = Cells.of(engine, key.datatype(), Sets.union(old.cells().tests(), usage.tests));
    return usage.tests.stream().allMatch(grown::follows)
        ? grown
        : Cells.of(engine, key.datatype(), usage.tests);
  }

  /** The cells that compared attributes share. For a comparison by order they must be ordered. */
  private static Cells cells(
      Engine engine,
      Meanings.Group group,
      Map<AttributeKey, Usage> usages,
      @Nullable RequestSpace earlier) {
    AttributeKey first = Iterables.get(group.attributes(), 0);
    Set<ValueTest> tests = new LinkedHashSet<>();
    group.attributes().forEach(key -> tests.addAll(requireNonNull(usages.get(key)).tests));
    if (Values.isNumber(group.datatype())
        && group.pairings().stream()
            .anyMatch(relation -> relation.kind() == Pairing.Kind.BELOW || relation.isShifted())
        && tests.stream().allMatch(ValueTest.OneOf.class::isInstance)) {
      // Any bound will do. Witnesses take their values from just below it.
      tests.add(
          new ValueTest.Comparison(
              Order.AT_LEAST, engine.value(first.datatype(), "10").orElseThrow()));
    }
    Dimension old = earlier == null ? null : earlier.dimensions.get(first);
    return old != null && old.cells().tests().equals(tests)
        ? old.cells()
        : Cells.of(engine, first.datatype(), tests);
  }

  private void relate(Meanings.Group group, Engine engine, @Nullable RequestSpace earlier) {
    AttributeTheory.Parts parts =
        new AttributeTheory.Parts(
            group,
            group.attributes().stream().map(this::dimension).toList(),
            premises,
            diagrams,
            ranks);
    Optional.ofNullable(
            earlier == null ? null : earlier.theories.get(parts.dimensions().get(0).key()))
        .filter(theory -> theory.isFor(parts))
        .or(() -> AttributeTheory.of(parts, engine))
        .ifPresent(theory -> group.attributes().forEach(key -> theories.put(key, theory)));
  }

  private void takeOver(RequestSpace earlier, Dimension old, Dimension dimension) {
    if (!Objects.equals(theories.get(old.key()), earlier.theories.get(old.key()))) {
      redefined = true;
      return;
    }
    redefined |= !dimension.meansTheSameAs(old);
    if (!dimension.keepsDiagramsOf(old)) {
      recut.add(dimension.key());
    }
    for (AttributeKey source : Sets.intersection(dimension.sources(), earlier.heads.keySet())) {
      heads.put(source, earlier.heads.get(source));
      holds.put(
          source,
          new HashMap<>(
              Maps.filterKeys(
                  earlier.holds.getOrDefault(source, Map.of()),
                  cell -> cell < dimension.cells().size())));
    }
  }

  /** The attributes that are read in more than one datatype. */
  Set<AttributeName> clashingNames() {
    Set<AttributeName> seen = new HashSet<>();
    return dimensions.keySet().stream()
        .map(AttributeKey::name)
        .filter(name -> !seen.add(name))
        .collect(toSet());
  }

  /**
   * Whether requests now mean something else than in the earlier space, so that nothing proved
   * there holds.
   */
  public boolean isRedefined() {
    return redefined;
  }

  /**
   * Whether diagrams of the earlier space still hold for policy text that reads these attributes.
   */
  public boolean keepsDiagramsFor(Reads reads) {
    return !redefined
        && (recut.isEmpty()
            || (reads.attributes().stream().noneMatch(key -> recut.contains(key.withoutIssuer()))
                && recut.stream()
                    .noneMatch(
                        key ->
                            key.name().selector() != null
                                && reads.xpaths().contains(key.name().selector()))));
  }

  public Diagrams diagrams() {
    return diagrams;
  }

  public Premises premises() {
    return premises;
  }

  public ConditionDiagrams conditions() {
    return conditions.get();
  }

  /** The requests that meet the vocabulary's assumptions. */
  public Given assumed() {
    return assumed.get();
  }

  private Given findAssumed() {
    return new Given(
        this,
        diagrams.all(
            premises.vocabulary().assumptions().stream()
                .map(each -> conditions().of(each.formula()))
                .toList()));
  }

  public AttributeNames names() {
    return names;
  }

  /** Every attribute that the policies read, in the order of first use. */
  public Set<AttributeName> attributes() {
    return premises.cardinalities().keySet();
  }

  public boolean isMultiValued(AttributeName name) {
    Premises.Cardinality cardinality = premises.cardinalities().get(name);
    return cardinality != null && cardinality.several();
  }

  public Collection<Dimension> dimensions() {
    return Collections.unmodifiableCollection(dimensions.values());
  }

  /** Whether some test that we understand reads the attribute this way. */
  public boolean hasSource(AttributeKey attribute) {
    Dimension dimension = dimensions.get(attribute.withoutIssuer());
    return dimension != null && dimension.sources().contains(attribute);
  }

  public Dimension dimension(AttributeKey attribute) {
    return requireNonNull(dimensions.get(attribute.withoutIssuer()));
  }

  /** Whether exact tests ask only how many values an attribute has. */
  public boolean isOnlyCounted(AttributeKey attribute) {
    return hasSource(attribute)
        && !theories.containsKey(attribute)
        && dimension(attribute).cells().tests().isEmpty();
  }

  Optional<Meaning> meaning(Formula.Opaque test) {
    return meanings.of(test);
  }

  /** Whether a test that decisions leave to the engine is worked out here. */
  public boolean understands(Formula.Opaque test) {
    return meanings
        .of(test)
        .filter(this::hasResult)
        .filter(
            meaning ->
                meaning.atoms().stream()
                    .allMatch(
                        atom ->
                            !(atom instanceof Formula.Compare compare)
                                || dimension(atom.attribute()).cells().follows(compare.test())))
        .isPresent();
  }

  /** False too if its theory would be too large. */
  boolean hasResult(Meaning meaning) {
    return meaning.otherwise().isPresent()
        && meaning.relations().stream()
            .allMatch(relation -> theories.keySet().containsAll(relation.sides()));
  }

  /** The set where a test with a result may have any other. */
  Node leftOpen(Meaning meaning) {
    return meaning.relations().stream()
        .findFirst()
        .map(relation -> theory(relation).leftOpen())
        .orElse(Node.FALSE);
  }

  /** The attributes that a test reads, selectors among them. */
  List<AttributeKey> reads(Formula.Opaque test) {
    return meanings.reads(test);
  }

  /** Whether a path through a diagram may be no real one although it has no doubt. */
  public boolean comparesAttributes() {
    return !theories.isEmpty();
  }

  Node where(Relation relation) {
    return theory(relation).where(relation);
  }

  private AttributeTheory theory(Relation relation) {
    return requireNonNull(theories.get(relation.sides().get(0)));
  }

  public Axis.Head head(AttributeKey source) {
    AttributeTheory theory = theories.get(source);
    if (theory != null) {
      return theory.head(source);
    }
    return heads.computeIfAbsent(
        source, key -> new Axis.Head(ranks.getAndIncrement(), key, premises.mayLack(key), null));
  }

  Axis.Holds holds(AttributeKey source, int cell) {
    AttributeTheory theory = theories.get(source);
    if (theory != null) {
      return theory.holds(source, cell);
    }
    head(source);
    return holds
        .computeIfAbsent(source, key -> new HashMap<>())
        .computeIfAbsent(cell, key -> new Axis.Holds(ranks.getAndIncrement(), source, cell, null));
  }

  /** The function that is the edge of the variable for a test; equal tests share it. */
  Node unknown(Formula test, Supplier<Doubt> doubt) {
    Axis.Unknown variable =
        unknowns.computeIfAbsent(
            test, key -> new Axis.Unknown(ranks.getAndIncrement(), doubt.get(), test));
    return diagrams.identity(variable, variable.doubt().edges());
  }

  /** The variable for one doubt, which all models of this space share. */
  Axis.Unknown shared(Doubt doubt) {
    return doubts.computeIfAbsent(
        doubt, key -> new Axis.Unknown(ranks.getAndIncrement(), doubt, null));
  }

  /** The function that is the edge of a new variable. */
  public Node freshUnknown(Doubt doubt) {
    return diagrams.identity(new Axis.Unknown(ranks.getAndIncrement(), doubt, null), doubt.edges());
  }

  /** How many different edges a variable has. */
  public int edges(Variable variable) {
    if (variable instanceof Axis.Head head) {
      Dimension dimension = dimension(head.source());
      return Axis.Head.FIRST_CELL + (dimension.headHasCells() ? dimension.cells().size() : 0);
    }
    return variable instanceof Axis.Unknown unknown ? unknown.doubt().edges() : 2;
  }

  /** The edge, or if it is past the last, the one that it stands for. */
  public int sensible(Variable variable, int edge) {
    int count = edges(variable);
    return edge < count
        ? edge
        : variable instanceof Axis.Head && count > Axis.Head.FIRST_CELL
            ? Axis.Head.FIRST_CELL
            : count - 1;
  }

  /** The set where a variable takes one of some edges. */
  public Node onEdges(Variable variable, BitSet edges) {
    int count = edges(variable);
    boolean hasCells = variable instanceof Axis.Head && count > Axis.Head.FIRST_CELL;
    List<Integer> starts = new ArrayList<>();
    for (int edge = 0;
        edge >= 0 && edge < count;
        edge = edges.get(edge) ? edges.nextClearBit(edge) : edges.nextSetBit(edge)) {
      starts.add(edge);
    }
    List<Node> next =
        new ArrayList<>(Lists.transform(starts, edge -> edges.get(edge) ? Node.TRUE : Node.FALSE));
    if (hasCells) {
      starts.add(count);
      next.add(edges.get(Axis.Head.FIRST_CELL) ? Node.TRUE : Node.FALSE);
    }
    return diagrams.node(variable, Ints.toArray(starts), next.toArray(Node[]::new));
  }
}
