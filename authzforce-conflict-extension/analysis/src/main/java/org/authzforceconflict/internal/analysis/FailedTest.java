package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.TestWording;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Why a rule does not apply to a request, or fails on it; or why a policy's Target keeps the
 * request from all that is below.
 *
 * @param fails whether the test is an error, and not just false
 * @param test what it asks for, in words
 * @param had what the request has for the attributes in it, in words
 */
public record FailedTest(Element element, boolean fails, String test, List<String> had) {
  private static final int ALTERNATIVES = 3;

  /**
   * Those of one request, in document order. {@code request} must give a new evaluation of it each
   * time.
   */
  public static List<FailedTest> of(Snapshot snapshot, Supplier<Evaluation> request) {
    Search search = new Search(snapshot, request);
    search.visit(snapshot.tree().root());
    return search.found;
  }

  /** The rest of a sentence whose subject is the element. */
  public String predicate() {
    return (fails ? "fails where it asks whether " : "applies only if ")
        + test
        + (had.isEmpty() ? "" : "; the request has " + String.join(", ", had));
  }

  /** A test, and the value that it lacks. */
  private record Wanted(Formula test, Truth truth) {}

  private static final class Search {
    final List<FailedTest> found = new ArrayList<>();
    private final Set<Parent> seen = new HashSet<>();
    private final Snapshot snapshot;
    private final Supplier<Evaluation> request;
    private final AttributeNames names;
    private final OnRequest values;

    Search(Snapshot snapshot, Supplier<Evaluation> request) {
      this.snapshot = snapshot;
      this.request = request;
      this.names = AttributeNames.in(snapshot.tree());
      this.values = new OnRequest(snapshot.engine(), request);
    }

    void visit(Parent parent) {
      if (!seen.add(parent)) {
        return;
      }
      Truth target = snapshot.target(parent, request.get());
      if (target != Truth.TRUE) {
        add(parent, parent.target(), target);
      }
      for (int i = 0; target != Truth.FALSE && i < parent.children().size(); i++) {
        if (parent.children().get(i) instanceof Parent inner) {
          visit(inner);
        } else if (parent.children().get(i) instanceof RuleElement rule) {
          Outcome outcome = snapshot.decideChild(parent, i, request.get()).outcome();
          Formula tests = Formula.and(List.of(rule.target(), rule.condition()));
          if (!outcome.applies()) {
            add(rule, tests, Truth.FALSE);
          } else if (outcome.isIndeterminate()
              && !values.of(tests).equals(Optional.of(Truth.TRUE))) {
            add(rule, tests, Truth.ERROR);
          }
        }
      }
    }

    private void add(Element element, Formula formula, Truth value) {
      boolean fails = value == Truth.ERROR;
      List<Wanted> all =
          merged(
              fails
                  ? List.of(new Wanted(failing(formula), Truth.TRUE))
                  : unmet(formula, Truth.TRUE));
      List<Wanted> shown = all.subList(0, Math.min(ALTERNATIVES, all.size()));
      found.add(
          new FailedTest(
              element,
              fails,
              shown.stream().map(this::phrase).collect(joining(", or "))
                  + (all.size() > shown.size()
                      ? ", or in " + Words.count(all.size() - shown.size(), "other case")
                      : ""),
              shown.stream()
                  .flatMap(each -> each.test.reads().stream())
                  .distinct()
                  .map(key -> had(key, fails))
                  .toList()));
    }

    private Formula failing(Formula formula) {
      return formula.operands().isEmpty()
          ? formula
          : failing(first(formula.operands(), Truth.ERROR));
    }

    /** The first operand with a value; failing that, the first whose value is not known. */
    private Formula first(List<Formula> operands, Truth value) {
      return Stream.of(Optional.of(value), Optional.<Truth>empty())
          .flatMap(wanted -> operands.stream().filter(operand -> values.of(operand).equals(wanted)))
          .findFirst()
          .orElse(operands.get(0));
    }

    /** The first test that keeps a formula from having a value; one for each alternative. */
    private List<Wanted> unmet(Formula formula, Truth truth) {
      if (formula.operands().isEmpty()) {
        return List.of(new Wanted(formula, truth));
      }
      if (formula instanceof Formula.Not not) {
        return unmet(not.operand(), truth.not());
      }
      return (truth == Truth.TRUE ? formula instanceof Formula.Or : formula instanceof Formula.And)
          ? formula.operands().stream()
              .flatMap(operand -> unmet(operand, truth).stream())
              .distinct()
              .toList()
          : unmet(first(formula.operands(), truth.not()), truth);
    }

    /** Alternatives that each ask for a value of one attribute become one. */
    private static List<Wanted> merged(List<Wanted> alternatives) {
      Map<Object, Wanted> merged = new LinkedHashMap<>();
      for (Wanted each : alternatives) {
        boolean oneOf =
            each.truth == Truth.TRUE
                && each.test instanceof Formula.Compare compare
                && compare.quantifier() != Formula.Quantifier.ALL
                && compare.test() instanceof ValueTest.OneOf;
        merged.merge(
            oneOf ? each.test.reads() : each,
            each,
            (one, other) ->
                oneOf
                    ? new Wanted(
                        either((Formula.Compare) one.test, (Formula.Compare) other.test),
                        Truth.TRUE)
                    : one);
      }
      return List.copyOf(merged.values());
    }

    private static Formula either(Formula.Compare one, Formula.Compare other) {
      return new Formula.Compare(
          one.attribute(),
          false,
          Formula.Quantifier.SOME,
          ValueTest.OneOf.of(
              Stream.of(one, other)
                  .flatMap(each -> ((ValueTest.OneOf) each.test()).byKey().values().stream())
                  .toList()));
    }

    private String phrase(Wanted wanted) {
      if (wanted.test instanceof Formula.Compare compare) {
        boolean every = compare.quantifier() == Formula.Quantifier.ALL;
        return (every ? (wanted.truth == Truth.TRUE ? "every " : "some ") : "")
            + names.of(compare.attribute())
            + " "
            + TestWording.of(compare.test(), wanted.truth);
      }
      if (wanted.test instanceof Formula.Count count) {
        return names.of(count.attribute())
            + " has "
            + String.join(
                " or ",
                Maps.filterValues(
                        ImmutableMap.of(
                            "no value",
                            count.none(),
                            "one value",
                            count.one(),
                            "several values",
                            count.several()),
                        wanted.truth::equals)
                    .keySet());
      }
      return (wanted.test instanceof Formula.Opaque test
              ? names.of(test)
              : "a constant in its Condition")
          + (wanted.truth == Truth.TRUE ? " is true" : " is false");
    }

    private String had(AttributeKey key, boolean inFull) {
      List<AttributeValue> bag = values.of(key).orElse(List.of());
      return bag.isEmpty()
          ? "no "
              + names.of(key)
              + (inFull ? " (" + key.inFull().replace(names.of(key) + ", ", "") + ")" : "")
          : names.of(key) + " = " + bag.stream().map(TestWording::value).collect(joining(" + "));
    }
  }
}
