package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.Reads;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Premises;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * The findings about what an author probably did not mean. None is a claim of absence, so each is
 * kept to the cases that are seldom intended.
 */
public final class Slips {
  /** A star, an anchor, a repeated class or a range, an escape for one, or alternatives. */
  private static final Pattern PATTERN =
      Pattern.compile(
          "\\*|^\\^.|\\[[^\\]]+][+?{]|\\[(0-9|a-z|A-Z)|\\\\[dws]\\+|\\.\\+|\\([^()|]+(\\|[^()|]+)+\\)|^[A-Z]++(\\|[A-Z]++)++$");

  private final PolicyTree tree;
  private final RequestSpace space;
  private final List<Finding> found = new ArrayList<>();
  private final Map<Parent, Boolean> guarded = new HashMap<>();

  private Slips(Analysis analysis) {
    this.tree = analysis.tree();
    this.space = analysis.model().space();
  }

  public static List<Finding> in(Analysis analysis, List<Conflict> toDodge) {
    Slips slips = new Slips(analysis);
    List<Use> uses = Use.in(slips.tree);
    uses.forEach(use -> slips.findTwoValues(use.test(), use));
    uses.forEach(slips::findPatterns);
    slips.found.addAll(NearDuplicates.in(uses, slips.space.names()));
    slips.tree.parents().forEach(slips::findOpenPermits);
    slips.found.addAll(Dodges.in(analysis, toDodge));
    return slips.found.stream().distinct().toList();
  }

  private void findTwoValues(Formula formula, Use use) {
    if (formula instanceof Formula.Or) {
      formula.operands().forEach(operand -> findTwoValues(operand, use));
    } else if (formula instanceof Formula.And) {
      Map<AttributeKey, ValueTest.OneOf> needed = new HashMap<>();
      for (Formula part : conjuncts(formula).toList()) {
        Optional<Formula.Compare> need =
            need(part).filter(each -> hasOneValue(each.attribute().name()));
        if (need.isEmpty()) {
          findTwoValues(part, use);
        } else if (need.get().test() instanceof ValueTest.OneOf values) {
          ValueTest.OneOf earlier = needed.putIfAbsent(need.get().attribute(), values);
          if (earlier != null
              && Collections.disjoint(earlier.byKey().keySet(), values.byKey().keySet())) {
            found.add(
                use.finding(
                    FindingKind.TWO_VALUES,
                    List.of(),
                    "%s to be both %s and %s"
                        .formatted(
                            space.names().of(need.get().attribute()),
                            shown(earlier),
                            shown(values))));
            return;
          }
        }
      }
    }
  }

  private static String shown(ValueTest.OneOf values) {
    return (values.byKey().size() == 1 ? "%s" : "(%s)")
        .formatted(TestWording.list(values.byKey().values()));
  }

  private static Stream<Formula> conjuncts(Formula formula) {
    return formula instanceof Formula.And
        ? formula.operands().stream().flatMap(Slips::conjuncts)
        : Stream.of(formula);
  }

  /** As one test, a formula that needs an attribute to have one of some values. */
  private static Optional<Formula.Compare> need(Formula formula) {
    List<Formula> options = formula instanceof Formula.Or ? formula.operands() : List.of(formula);
    List<AttributeValue> values = new ArrayList<>();
    for (Formula option : options) {
      if (!(option instanceof Formula.Compare compare
          && compare.quantifier() != Formula.Quantifier.ALL
          && compare.test() instanceof ValueTest.OneOf set
          && !set.byKey().isEmpty()
          && !Values.goesBySpelling(compare.attribute().datatype())
          && option.reads().equals(options.get(0).reads()))) {
        return Optional.empty();
      }
      values.addAll(set.byKey().values());
    }
    return Optional.of(
        new Formula.Compare(
            options.get(0).reads().get(0),
            false,
            Formula.Quantifier.SOME,
            ValueTest.OneOf.of(values)));
  }

  /**
   * The slip itself makes the analysis guess that an action has several values, so that guess does
   * not count.
   */
  private boolean hasOneValue(AttributeName name) {
    Premises.Cardinality cardinality = requireNonNull(space.premises().cardinalities().get(name));
    return !cardinality.several()
        || (cardinality.basis() != Premises.Basis.DECLARED && name.category().equals(Xacml.ACTION));
  }

  private void findPatterns(Use use) {
    use.words()
        .filter(word -> PATTERN.matcher(word.text()).find())
        .forEach(
            word ->
                found.add(
                    use.finding(
                        FindingKind.LITERAL_PATTERN,
                        List.of(),
                        space.names().of(word.attribute())
                            + " with "
                            + TestWording.value(word.text()))));
  }

  /** Only where the siblings that permit and do look at the subject are the more. */
  private void findOpenPermits(Parent parent) {
    if (isGuarded(parent) || (parent == tree.root() && tree.hasImplicitRoot())) {
      return;
    }
    Map<Boolean, List<Element>> bySubject =
        parent.children().stream()
            .filter(Slips::permits)
            .collect(Collectors.partitioningBy(child -> readsSubject(child.reads())));
    List<Element> careful = requireNonNull(bySubject.get(true));
    List<Element> open = requireNonNull(bySubject.get(false));
    if (careful.size() > open.size()) {
      open.forEach(
          child ->
              found.add(
                  Finding.of(
                      FindingKind.NO_SUBJECT,
                      parent,
                      child,
                      careful.subList(0, Math.min(3, careful.size())),
                      "")));
    }
  }

  static boolean permits(Element element) {
    return element instanceof RuleElement rule
        ? rule.effect() == Outcome.PERMIT && !rule.isDropped()
        : ((Parent) element)
            .withDescendants().stream()
                .filter(Parent::holdsRules)
                .flatMap(policy -> policy.children().stream())
                .anyMatch(Slips::permits);
  }

  /** Whether its own Target, or one on each way down to it, looks at the subject. */
  private boolean isGuarded(Parent parent) {
    Boolean known = guarded.get(parent);
    if (known == null) {
      known =
          readsSubject(parent.frame().reads())
              || (parent != tree.root() && tree.holders(parent).stream().allMatch(this::isGuarded));
      guarded.put(parent, known);
    }
    return known;
  }

  /** An XPath may look at anything. */
  private static boolean readsSubject(Reads reads) {
    return reads.xpath() || reads.attributes().stream().anyMatch(key -> key.name().isOfSubject());
  }
}
