package org.authzforceconflict.internal.export;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.space.Premises;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * The requests on which a document is to decide like its source, and the model of the source on
 * them. It rests on no guess about how many values an attribute has.
 */
final class ExportSpace {
  private final RequestSpace analysed;
  private final Set<AttributeName> limited;
  private final SymbolicModel model;

  /**
   * A space in which only some attributes are limited to one value.
   *
   * <p>An attribute whose tests all treat several values like none is modelled as single-valued
   * too. That is exact, since such a model lets several values follow none.
   */
  private ExportSpace(Analysis analysis, Set<AttributeName> single) {
    this.analysed = analysis.model().space();
    Set<AttributeName> bags = attributes(analysis, ExportSpace::tellsSeveralFromNone);
    Set<AttributeName> several = Sets.difference(bags, single);
    RequestSpace space =
        RequestSpace.expressible(
            analysis.tree(),
            new Vocabulary(ids(several), ids(Sets.difference(analysed.attributes(), several)))
                .lifted(),
            analysis.snapshot().engine());
    this.limited = new LinkedHashSet<>(Sets.filter(bags, name -> !space.isMultiValued(name)));
    this.model = new SymbolicModel(analysis.snapshot(), space, null);
  }

  /**
   * Writes a document for all requests, but for those that the user's vocabulary rules out. If that
   * is too large, it leaves out those that the standard or the policies' declarations rule out too.
   *
   * @throws NotExportableException if neither can be done
   */
  static <T> T write(Analysis analysis, Function<ExportSpace, T> writer) {
    for (AttributeName name : Entanglement.overwritten(analysis.tree().root().reads())) {
      throw new NotExportableException(
          name.id()
              + " is read in two datatypes, or with and without an Issuer, and then AuthzForce's"
              + " answer depends on the order of reading");
    }
    return DeepStack.call(
        () -> {
          Set<AttributeName> asked = askedSingle(analysis);
          try {
            return attempt(new ExportSpace(analysis, asked), writer);
          } catch (TooLargeException e) {
            Set<AttributeName> known = Sets.union(asked, knownSingle(analysis));
            if (known.equals(asked)) {
              throw e;
            }
            return attempt(new ExportSpace(analysis, known), writer);
          }
        });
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
   * Those with one value by more than a guess. Left out are those that the document would pass to a
   * bag function, since it would then no longer count as taking them for single-valued.
   */
  private static Set<AttributeName> knownSingle(Analysis analysis) {
    RequestSpace space = analysis.model().space();
    return Sets.difference(
        Maps.filterValues(
                space.premises().cardinalities(),
                each -> !each.several() && each.basis() != Premises.Basis.GUESSED)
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

  private static boolean tellsSeveralFromNone(Formula leaf) {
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

  /** The attributes that are taken to have one value at most, where several would matter. */
  List<AttributeName> limited() {
    return List.copyOf(limited);
  }

  /**
   * True on the requests that the model does not cover. It asks for neither none nor one, because a
   * policy that asks for more than one counts as treating the attribute as a bag.
   */
  Formula outside() {
    return Formula.or(
        model.space().dimensions().stream()
            .filter(dimension -> limited.contains(dimension.key().name()))
            .flatMap(dimension -> dimension.sources().stream())
            .map(key -> Formula.not(new Formula.Count(key, Truth.TRUE, Truth.TRUE, Truth.FALSE)))
            .toList());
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
