package org.authzforceconflict.internal.space;

import static org.authzforceconflict.internal.logic.Truth.ERROR;
import static org.authzforceconflict.internal.logic.Truth.FALSE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;

/** Recognises the calls that compare one attribute with another. */
record Comparisons(Operands operands) {
  Optional<Meaning> of(ApplyType call) {
    List<ExpressionType> arguments = Operands.of(call);
    int first = arguments.size() - 2;
    if (first != 0 && first != 1) {
      return Optional.empty();
    }
    List<Operands.Read> sides =
        arguments.stream()
            .skip(first)
            .flatMap(each -> operands.read(each).stream())
            .filter(read -> isComparable(read.key()))
            .toList();
    String name = operands.name(call);
    if (sides.size() != 2 || !sides.get(0).key().datatype().equals(sides.get(1).key().datatype())) {
      return Optional.empty();
    }
    if (first == 0) {
      return firstOrder(name, sides.get(0), sides.get(1));
    }
    return arguments.get(0) instanceof FunctionType function
        ? higherOrder(
            name,
            operands.engine().standardName(function.getFunctionId()),
            sides.get(0),
            sides.get(1))
        : Optional.empty();
  }

  private boolean isComparable(AttributeKey key) {
    return Operands.isPlain(key)
        && Values.isStandard(key.datatype())
        && !(key.datatype().equals(Xacml.INTEGER) && operands.hasLargeIntegers());
  }

  private static Optional<Meaning> firstOrder(
      String name, Operands.Read left, Operands.Read right) {
    List<Meaning.Case> cases =
        List.of(new Meaning.Case(Formula.or(List.of(left.fails(), right.fails())), ERROR));
    String type = Xacml.shortName(left.key().datatype());
    Relation exceeds = new Pairing(Pairing.Kind.EXCEEDS, left.key(), right.key());
    if (name.equals(type + "-is-in") || name.equals(type + "-at-least-one-member-of")) {
      return meaning(cases, List.of(Pairing.shares(left.key(), right.key())), false);
    }
    if (name.equals(type + "-subset")) {
      return meaning(cases, List.of(exceeds), true);
    }
    if (name.equals(type + "-set-equals")) {
      return meaning(
          cases,
          List.of(exceeds, new Pairing(Pairing.Kind.EXCEEDS, right.key(), left.key())),
          true);
    }
    // Of two lone values, "at most" is "not greater", which takes one relation in place of two.
    boolean negated = name.endsWith("-or-equal");
    return meaning(cases, somePair(name, negated, left.key(), right.key()), negated);
  }

  private static Optional<Meaning> higherOrder(
      String name, String function, Operands.Read left, Operands.Read right) {
    List<Meaning.Case> cases = new ArrayList<>();
    boolean all = name.equals("all-of");
    if (name.equals("any-of-any")) {
      // The engine stops at an empty bag. At the second it loses its place, and fails at the next
      // value of the first.
      cases.add(new Meaning.Case(left.fails(), ERROR));
      cases.add(new Meaning.Case(left.isEmpty(), FALSE));
      cases.add(new Meaning.Case(right.fails(), ERROR));
      if (!left.lone() && !right.lone()) {
        cases.add(
            new Meaning.Case(Formula.and(List.of(right.isEmpty(), left.hasSeveral())), ERROR));
      }
    } else if ((all || name.equals("any-of")) && left.lone() && !right.lone()) {
      // The engine works out the first argument anew for each value of the bag, so not at all for
      // none.
      cases.add(new Meaning.Case(right.fails(), ERROR));
      cases.add(new Meaning.Case(right.isEmpty(), Truth.of(all)));
      cases.add(new Meaning.Case(left.fails(), ERROR));
    } else {
      return Optional.empty();
    }
    return meaning(cases, somePair(function, all, left.key(), right.key()), all);
  }

  /**
   * The relations of which one holds if some pair of values passes a function, or with {@code
   * failing} does not; for that, the left must be lone. Empty for other functions.
   */
  private static List<Relation> somePair(
      String function, boolean failing, AttributeKey left, AttributeKey right) {
    String type = Xacml.shortName(left.datatype());
    if (function.equals(type + "-equal")) {
      return List.of(
          failing ? new Pairing(Pairing.Kind.EXCEEDS, right, left) : Pairing.shares(left, right));
    }
    return Arrays.stream(Order.values())
        .filter(
            order ->
                Values.isNumber(left.datatype())
                    && function.equals(type + "-" + order.functionSuffix()))
        .map(order -> failing ? order.negated() : order)
        .findFirst()
        .map(
            order -> {
              Relation strictly =
                  order.isLowerBound()
                      ? new Pairing(Pairing.Kind.BELOW, right, left)
                      : new Pairing(Pairing.Kind.BELOW, left, right);
              return order.holds(0)
                  ? List.of(strictly, Pairing.shares(left, right))
                  : List.of(strictly);
            })
        .orElse(List.of());
  }

  private static Optional<Meaning> meaning(
      List<Meaning.Case> cases, List<Relation> relations, boolean negated) {
    return relations.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Meaning.of(
                cases,
                relations.stream().map(each -> new Meaning.Step(each, Truth.of(!negated))).toList(),
                Truth.of(negated)));
  }
}
