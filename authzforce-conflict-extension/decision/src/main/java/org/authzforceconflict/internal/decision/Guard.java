package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.RegexShape;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.ArbitrarilyBigInteger;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;
import org.ow2.authzforce.core.pdp.api.value.NumericValue;

/**
 * What a request must have for a child to be anything but NotApplicable. Every entry must hold;
 * without entries, the child may always apply.
 *
 * @param order the first attributes that the child reads, as the engine would
 * @param never whether the child applies to no request at all
 */
record Guard(Map<View, Keys> needs, List<AttributeKey> order, boolean never) {
  static final Guard OPEN = new Guard(Map.of(), List.of(), false);
  static final Guard NEVER = new Guard(Map.of(), List.of(), true);
  private static final int ORDER_LENGTH = 6;
  private static final Pattern LITERAL_START = Pattern.compile("\\^((?:[\\w/:@ =,;-]|\\\\\\.)+)");

  /** How the keys of an attribute are matched. */
  enum Matching {
    EXACT,
    IGNORING_CASE,
    PREFIX,
    RANGE
  }

  record View(AttributeKey attribute, Matching matching) {}

  /**
   * Some value must match a key, unless the attribute is absent or has several values and that is
   * allowed.
   */
  record Keys(Set<Object> keys, boolean whenAbsent, boolean whenSeveral) {}

  /** Closed, and rounded to doubles: it may let too much through, never too little. */
  record Range(double low, double high) {}

  /** What must hold where the formula is not false. */
  static Guard of(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return of(compare);
    }
    if (formula instanceof Formula.And) {
      return formula.operands().stream().map(Guard::of).reduce(OPEN, Guard::and);
    }
    if (formula instanceof Formula.Or) {
      return anyOf(formula.operands().stream().map(Guard::of).toList());
    }
    if (formula instanceof Formula.Constant) {
      return formula.equals(Formula.Constant.FALSE) ? NEVER : OPEN;
    }
    Set<Formula> leaves = new LinkedHashSet<>();
    formula.collectLeaves(leaves);
    return new Guard(
        Map.of(), leaves.stream().flatMap(leaf -> leaf.reads().stream()).limit(1).toList(), false);
  }

  private static Guard of(Formula.Compare compare) {
    Map.Entry<Matching, Set<Object>> keys =
        compare.quantifier() == Formula.Quantifier.ALL
                || Values.goesBySpelling(compare.attribute().datatype())
            ? null
            : keys(compare.test());
    if (keys == null) {
      return new Guard(Map.of(), List.of(compare.attribute()), false);
    }
    boolean only = compare.quantifier() == Formula.Quantifier.ONLY;
    // Two bounds may be met by two different values, so a range says nothing about several.
    return new Guard(
        Map.of(
            new View(compare.attribute(), keys.getKey()),
            new Keys(
                keys.getValue(),
                only || compare.mustBePresent(),
                only || keys.getKey() == Matching.RANGE)),
        List.of(compare.attribute()),
        false);
  }

  private static Map.@Nullable Entry<Matching, Set<Object>> keys(ValueTest test) {
    if (test instanceof ValueTest.OneOf set) {
      return Map.entry(Matching.EXACT, set.byKey().keySet());
    }
    if (test instanceof ValueTest.Text text
        && text.relation() == ValueTest.Text.Relation.EQUALS_IGNORING_CASE) {
      return Map.entry(Matching.IGNORING_CASE, Set.of(Values.fold(text.text())));
    }
    if (test instanceof ValueTest.Text text
        && text.relation() == ValueTest.Text.Relation.STARTS_WITH) {
      return Map.entry(Matching.PREFIX, Set.of(text.text()));
    }
    if (test instanceof FunctionTest regex && regex.kind() == FunctionTest.Kind.REGEX) {
      return Map.entry(Matching.PREFIX, Set.of(prefix(regex.pattern())));
    }
    if (test instanceof ValueTest.Comparison comparison
        && Double.isFinite(number(comparison.bound()))) {
      double bound = number(comparison.bound());
      return Map.entry(
          Matching.RANGE,
          Set.of(
              comparison.order().isLowerBound()
                  ? new Range(bound, Double.POSITIVE_INFINITY)
                  : new Range(Double.NEGATIVE_INFINITY, bound)));
    }
    return null;
  }

  /** NaN for what is not a number. Adding zero makes the two zeros one. */
  static double number(AttributeValue value) {
    if (value instanceof IntegerValue integer
        && integer.getUnderlyingValue() instanceof ArbitrarilyBigInteger big) {
      return big.bigIntegerValue()
          .doubleValue(); // Its own doubleValue throws where this is infinite.
    }
    return value instanceof NumericValue<?, ?> number
        ? number.getUnderlyingValue().doubleValue() + 0.0
        : Double.NaN;
  }

  /** Text that every match of a regular expression starts with. */
  static String prefix(String regex) {
    Matcher literal = LITERAL_START.matcher(regex);
    if (!literal.lookingAt() || RegexShape.of(regex).branches() > 1) {
      return "";
    }
    String text = literal.group(1).replace("\\", "");
    boolean lastIsOptional =
        literal.end() < regex.length() && "?*{".indexOf(regex.charAt(literal.end())) >= 0;
    return lastIsOptional ? text.substring(0, text.length() - 1) : text;
  }

  Guard and(Guard other) {
    if (never || other.never) {
      return NEVER;
    }
    Map<View, Keys> both = new LinkedHashMap<>(needs);
    other.needs.forEach((view, keys) -> both.merge(view, keys, Guard::narrower));
    return new Guard(
        both,
        Stream.concat(order.stream(), other.order.stream()).distinct().limit(ORDER_LENGTH).toList(),
        false);
  }

  private static Keys narrower(Keys first, Keys second) {
    if (first.keys.size() == 1
        && second.keys.size() == 1
        && first.keys.iterator().next() instanceof Range a
        && second.keys.iterator().next() instanceof Range b) {
      return new Keys(
          Set.of(new Range(Math.max(a.low, b.low), Math.min(a.high, b.high))),
          first.whenAbsent && second.whenAbsent,
          true);
    }
    return second.keys.size() < first.keys.size() ? second : first;
  }

  static Guard anyOf(List<Guard> guards) {
    List<Guard> live = guards.stream().filter(guard -> !guard.never).toList();
    if (live.isEmpty()) {
      return NEVER;
    }
    Map<View, Keys> common = new LinkedHashMap<>();
    for (View view : live.get(0).needs.keySet()) {
      if (live.stream().allMatch(guard -> guard.needs.containsKey(view))) {
        List<Keys> each =
            live.stream().map(guard -> requireNonNull(guard.needs.get(view))).toList();
        common.put(
            view,
            new Keys(
                each.stream().flatMap(keys -> keys.keys.stream()).collect(toSet()),
                each.stream().anyMatch(Keys::whenAbsent),
                each.stream().anyMatch(Keys::whenSeveral)));
      }
    }
    return new Guard(common, live.get(0).order, false);
  }

  /**
   * The guard of a Target alone. The engine reads all of an entangled Target that it reaches, so
   * that has none.
   */
  static Guard ofTarget(Element element, Entanglement entanglement) {
    if (entanglement.touches(element.reads())) {
      Set<Formula> leaves = new HashSet<>();
      element.target().collectLeaves(leaves);
      if (leaves.stream()
          .anyMatch(
              leaf ->
                  !(leaf instanceof Formula.Atom atom) || entanglement.touches(atom.attribute()))) {
        return OPEN;
      }
    }
    return of(element.target());
  }

  static Guard ofRule(RuleElement rule, Entanglement entanglement) {
    if (rule.isDropped()) {
      return NEVER;
    }
    Guard target = ofTarget(rule, entanglement);
    // An error in the Target makes the rule Indeterminate, whatever its Condition says.
    return entanglement.touches(rule.reads()) || canFail(rule.target())
        ? target
        : target.and(of(rule.condition()));
  }

  static boolean canFail(Formula target) {
    if (target instanceof Formula.Atom atom) {
      return atom.mustBePresent() || Values.isTemporal(atom.attribute().datatype());
    }
    return target instanceof Formula.Opaque || target.operands().stream().anyMatch(Guard::canFail);
  }
}
