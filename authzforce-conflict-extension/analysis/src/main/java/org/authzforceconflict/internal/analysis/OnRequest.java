package org.authzforceconflict.internal.analysis;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.space.AtomDiagrams;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Value;

/**
 * The value of each part of a formula on one request, for explaining a decision. No decision comes
 * from it.
 */
final class OnRequest {
  private final Engine engine;
  private final Supplier<Evaluation> request;
  private final Map<AttributeKey, Optional<List<AttributeValue>>> bags = new HashMap<>();
  private final IdentityHashMap<Formula, Optional<Truth>> known = new IdentityHashMap<>();

  OnRequest(Engine engine, Supplier<Evaluation> request) {
    this.engine = engine;
    this.request = request;
  }

  /** From the request or an attribute provider; empty if they cannot be had. */
  Optional<List<AttributeValue>> of(AttributeKey attribute) {
    return bags.computeIfAbsent(
        attribute,
        key -> {
          try {
            return Optional.of(List.copyOf(((Bag<?>) evaluate(key.designator(false))).elements()));
          } catch (IndeterminateEvaluationException | RuntimeException unreadable) {
            return Optional.empty();
          }
        });
  }

  /** Empty if it cannot be worked out apart from its policy, as with an XPath. */
  Optional<Truth> of(Formula formula) {
    Optional<Truth> value = known.get(formula);
    if (value == null) {
      value = workOut(formula);
      known.put(formula, value);
    }
    return value;
  }

  private Optional<Truth> workOut(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      return Optional.of(constant.value());
    }
    if (formula instanceof Formula.Atom atom) {
      return of(atom.attribute()).map(bag -> test(atom, bag));
    }
    if (formula instanceof Formula.Opaque test) {
      return Optional.ofNullable(test.xacml()).flatMap(this::byEngine);
    }
    List<Optional<Truth>> operands = formula.operands().stream().map(this::of).toList();
    if (formula instanceof Formula.And || formula instanceof Formula.Or) {
      Truth decisive = Truth.of(formula instanceof Formula.Or);
      return Stream.of(Optional.of(decisive), Optional.<Truth>empty(), Optional.of(Truth.ERROR))
          .filter(operands::contains)
          .findFirst()
          .orElse(Optional.of(decisive.not()));
    }
    return formula instanceof Formula.Not
        ? operands.get(0).map(Truth::not)
        : formula instanceof Formula.Shared ? operands.get(0) : Optional.empty();
  }

  private static Truth test(Formula.Atom atom, List<AttributeValue> bag) {
    if (bag.isEmpty()) {
      return AtomDiagrams.whenAbsent(atom);
    }
    if (atom instanceof Formula.Count count) {
      return bag.size() == 1 ? count.one() : count.several();
    }
    Formula.Compare compare = (Formula.Compare) atom;
    Truth neutral = Truth.of(compare.quantifier() == Formula.Quantifier.ALL);
    return compare.quantifier() == Formula.Quantifier.ONLY && bag.size() > 1
        ? Truth.ERROR
        : bag.stream()
            .map(compare.test()::test)
            .filter(truth -> truth != neutral)
            .findFirst()
            .orElse(neutral);
  }

  private Optional<Truth> byEngine(ExpressionType test) {
    try {
      return Optional.of(Truth.of(BooleanValue.TRUE.equals(evaluate(test))));
    } catch (IndeterminateEvaluationException e) {
      return Optional.of(Truth.ERROR);
    } catch (RuntimeException needsItsPolicy) {
      return Optional.empty();
    }
  }

  private Value evaluate(ExpressionType expression) throws IndeterminateEvaluationException {
    Expression<?> compiled;
    synchronized (engine) {
      compiled = engine.expressions().getInstance(expression, null, Optional.empty());
    }
    return compiled.evaluate(request.get(), Optional.empty());
  }
}
