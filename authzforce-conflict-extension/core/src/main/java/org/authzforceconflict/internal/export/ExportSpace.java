package org.authzforceconflict.internal.export;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Premises;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * The requests on which a document is to decide like its source, and the model of the source on
 * them. It rests on no guess about how many values an attribute has.
 */
final class ExportSpace {
  /**
   * Past this many values of subject-id, resource-id and action-id, a diagram for every mix of them
   * is not worth trying: it takes many seconds to run out of its budget.
   */
  private static final int MAX_STANDARD_VALUES = 100;

  private final RequestSpace analysed;
  private final boolean wholeClock;
  private final Set<AttributeName> limited;
  private final SymbolicModel model;

  /**
   * A space in which only some attributes are limited to one value.
   *
   * <p>An attribute whose tests all treat several values like none is modelled as single-valued
   * too. That is exact, since such a model lets several values follow none.
   */
  private ExportSpace(Analysis analysis, Set<AttributeName> single, Way way) {
    this.analysed = analysis.model().space();
    this.wholeClock = readsTwoClocks(analysis) && analysed.premises().takes(Guess.Time.WHOLE_CLOCK);
    Set<AttributeName> bags = attributes(analysis, this::tellsSeveralFromNone);
    Set<AttributeName> several = Sets.difference(bags, single);
    RequestSpace space =
        RequestSpace.expressible(
            analysis.tree(),
            new Vocabulary(ids(several), ids(Sets.difference(analysed.attributes(), several)))
                .granting(wholeClock ? Set.of(Guess.Time.WHOLE_CLOCK) : Set.of())
                .lifted(),
            analysis.snapshot().engine(),
            way);
    this.limited = new LinkedHashSet<>(Sets.filter(bags, name -> !space.isMultiValued(name)));
    this.model = new SymbolicModel(analysis.snapshot(), space, null);
    if (!model.order().isIrrelevant()) {
      throw new NotExportableException(
          model.order().attributes().values().stream()
                  .map(Doubt::text)
                  .findFirst()
                  .orElse("the engine caches two different AttributeSelectors as one")
              + ", which an export cannot keep");
    }
  }

  /**
   * Writes a document for all requests, but for those that the user's vocabulary rules out. If that
   * is too large, it leaves out those that the standard rules out too, and then those that the
   * policies' declarations do. If no diagram is small enough, it does the same with the rules' own
   * conditions.
   *
   * @throws NotExportableException if none of that can be done
   */
  static <T> T write(Analysis analysis, Function<ExportSpace, T> writer) {
    for (AttributeName name : Entanglement.overwritten(analysis.tree().root().reads())) {
      throw new NotExportableException(
          name.id()
              + " is read in two datatypes, or with and without an Issuer, and then AuthzForce's"
              + " answer depends on the order of reading");
    }
    RequestSpace space = analysis.model().space();
    Guess clock = Guess.Time.WHOLE_CLOCK;
    if (readsTwoClocks(analysis)
        && (space.premises().guesses().contains(clock)
            || space.premises().lifted().contains(clock))) {
      throw new NotExportableException(
          "it reads two of the clock's attributes, and then AuthzForce's answer can depend on the"
              + " order of reading; if %s, say so with %s"
                  .formatted(clock.statement(space.names()), clock.declaration(space.names())));
    }
    return DeepStack.call(
        () -> {
          TooLargeException last = new TooLargeException(new BudgetExceededException());
          for (Way way : EnumSet.range(space.diagrams().way(), Way.SOLVER)) {
            for (Set<AttributeName> single : singleValuedInTurn(analysis, way)) {
              try {
                return attempt(new ExportSpace(analysis, single, way), writer);
              } catch (TooLargeException e) {
                last = e;
              }
            }
          }
          throw last;
        });
  }

  private static List<Set<AttributeName>> singleValuedInTurn(Analysis analysis, Way way) {
    Set<AttributeName> asked = askedSingle(analysis);
    Set<AttributeName> standard = single(analysis, Premises.Basis.STANDARD);
    Set<AttributeName> declared = single(analysis, Premises.Basis.DECLARED);
    int values =
        analysis.model().space().dimensions().stream()
            .filter(dimension -> standard.contains(dimension.key().name()))
            .mapToInt(dimension -> dimension.cells().size())
            .sum();
    Set<AttributeName> usual = Sets.union(asked, standard);
    return Stream.of(asked, usual, Sets.union(usual, declared))
        .skip(way == Way.DIAGRAMS && values > MAX_STANDARD_VALUES ? 1 : 0)
        .distinct()
        .toList();
  }

  private static <T> T attempt(ExportSpace space, Function<ExportSpace, T> writer) {
    return space
        .model
        .attempt(() -> writer.apply(space))
        .orElseThrow(() -> new TooLargeException(new BudgetExceededException()));
  }

  private static Set<AttributeName> askedSingle(Analysis analysis) {
    RequestSpace space = analysis.model().space();
    Vocabulary asked = new Vocabulary(Set.of(), analysis.vocabulary().singleValued());
    return Sets.filter(
        space.attributes(),
        name ->
            !space.isMultiValued(name)
                && asked.unknownAmong(List.of(name)).size() < asked.singleValued().size());
  }

  /**
   * Those with one value on somebody's word. Left out are those that the document would pass to a
   * bag function, since it would then no longer count as taking them for single-valued.
   */
  private static Set<AttributeName> single(Analysis analysis, Premises.Basis basis) {
    RequestSpace space = analysis.model().space();
    return Sets.difference(
        Maps.filterValues(
                space.premises().cardinalities(), each -> !each.several() && each.basis() == basis)
            .keySet(),
        attributes(analysis, leaf -> needsBagFunction(leaf, space)));
  }

  private static boolean needsBagFunction(Formula leaf, RequestSpace space) {
    if (leaf instanceof Formula.Compare compare) {
      return compare.quantifier() != Formula.Quantifier.ONLY
          && (Values.goesBySpelling(compare.attribute().datatype()) || canFail(compare, space));
    }
    return leaf instanceof Formula.Opaque opaque
        && opaque.xacml() instanceof ApplyType apply
        && apply.getFunctionId().equals(StandardFunction.ANY_OF.getId());
  }

  private static boolean readsTwoClocks(Analysis analysis) {
    return analysis.model().space().attributes().stream().filter(AttributeName::isClock).count()
        > 1;
  }

  /** A whole clock is never absent, so its model has no edge that several values could follow. */
  private boolean tellsSeveralFromNone(Formula leaf) {
    if (wholeClock && leaf instanceof Formula.Atom atom && atom.attribute().name().isClock()) {
      return true;
    }
    return leaf instanceof Formula.Count count
        ? count.none() != count.several()
        : leaf instanceof Formula.Compare compare
            && compare.quantifier() != Formula.Quantifier.ONLY;
  }

  private static Set<AttributeName> attributes(Analysis analysis, Predicate<Formula> readBy) {
    Set<AttributeName> names = new LinkedHashSet<>();
    analysis.tree().parents().stream()
        .flatMap(parent -> parent.leaves().stream())
        .filter(readBy)
        .forEach(leaf -> leaf.reads().forEach(key -> names.add(key.name())));
    return names;
  }

  private static Set<String> ids(Set<AttributeName> names) {
    return names.stream().map(AttributeName::id).collect(toSet());
  }

  /** The model that the sets must come from. */
  SymbolicModel model() {
    return model;
  }

  /** Whether it rests on the user's word that requests send the date and time together. */
  boolean wholeClock() {
    return wholeClock;
  }

  /** The attributes that are taken to have one value at most, where several would matter. */
  List<AttributeName> limited() {
    return List.copyOf(limited);
  }

  /**
   * True on the requests that the model does not cover. It asks for neither none nor one, because a
   * policy that asks for more than one counts as treating the attribute as a bag.
   */
  Formula outside() {
    List<Formula> cases = new ArrayList<>();
    for (Dimension dimension : model.space().dimensions()) {
      Truth none = Truth.of(!dimension.alwaysPresent());
      Truth several = Truth.of(!limited.contains(dimension.key().name()));
      if (none == Truth.FALSE || several == Truth.FALSE) {
        dimension
            .sources()
            .forEach(
                key -> cases.add(Formula.not(new Formula.Count(key, none, Truth.TRUE, several))));
      }
    }
    return Formula.or(cases);
  }

  /** Whether a test may be an error even though its attribute has the number of values it needs. */
  boolean canFail(Formula test) {
    return !(test instanceof Formula.Compare compare) || canFail(compare, analysed);
  }

  private static boolean canFail(Formula.Compare compare, RequestSpace space) {
    Cells cells = space.dimension(compare.attribute()).cells();
    return !cells.follows(compare.test()) || !cells.where(compare.test(), Truth.ERROR).isEmpty();
  }
}
