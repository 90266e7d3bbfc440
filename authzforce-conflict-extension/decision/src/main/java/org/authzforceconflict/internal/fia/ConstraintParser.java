package org.authzforceconflict.internal.fia;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** Parses the constraints of {@code project}, such as {@code environment/hour in [8, 18)}. */
final class ConstraintParser {
  private final Tokens tokens;

  /** The datatype of the constraint being read, which its first value sets. */
  private @Nullable String datatype;

  ConstraintParser(Tokens tokens) {
    this.tokens = tokens;
  }

  List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    tokens.expect(",");
    do {
      constraints.add(constraint());
    } while (tokens.skip(","));
    return List.copyOf(constraints);
  }

  private Constraint constraint() {
    String category = name("an attribute, as in subject/role", Constraint.CATEGORIES);
    if (!tokens.skip("/")) {
      throw tokens.expected("'/' between the category and the attribute id, as in subject/role");
    }
    String id = name("an attribute id", Constraint.IDS);
    datatype = null;
    Tokens.Token start = tokens.peek();
    List<ValueTest> tests = tests();
    String type = requireNonNull(datatype);
    if (tests.get(0) instanceof ValueTest.Comparison
        && !Values.isNumber(type)
        && !Values.isTemporal(type)) {
      throw tokens.error(start, "only numbers, dates and times have ranges");
    }
    return new Constraint(new AttributeKey(new AttributeName(category, id), type, null), tests);
  }

  private String name(String what, Map<String, String> words) {
    Tokens.Token name = tokens.name(what);
    return name.kind() == Tokens.Kind.WORD
        ? words.getOrDefault(name.text(), name.text())
        : name.text();
  }

  private List<ValueTest> tests() {
    if (tokens.skip("=")) {
      return List.of(ValueTest.OneOf.of(List.of(value())));
    }
    for (Order order : Order.values()) {
      if (tokens.skip(order.symbol())) {
        return List.of(new ValueTest.Comparison(order, value()));
      }
    }
    if (tokens.peek().kind() != Tokens.Kind.WORD || !tokens.peek().text().equals("in")) {
      throw tokens.expected("in, =, <, <=, > or >=");
    }
    tokens.take();
    if (!tokens.skip("{")) {
      return range();
    }
    List<AttributeValue> values = new ArrayList<>();
    do {
      values.add(value());
    } while (tokens.skip(","));
    tokens.expect("}");
    return List.of(ValueTest.OneOf.of(values));
  }

  private List<ValueTest> range() {
    Order lower =
        bracket("[", Order.AT_LEAST, "(", Order.GREATER, "a set in braces or a range in brackets");
    AttributeValue from = value();
    tokens.expect(",");
    AttributeValue to = value();
    Order upper = bracket("]", Order.AT_MOST, ")", Order.LESS, "']' or ')'");
    return List.of(new ValueTest.Comparison(lower, from), new ValueTest.Comparison(upper, to));
  }

  private Order bracket(String closed, Order inclusive, String open, Order exclusive, String what) {
    if (tokens.skip(closed)) {
      return inclusive;
    }
    if (tokens.skip(open)) {
      return exclusive;
    }
    throw tokens.expected(what);
  }

  private AttributeValue value() {
    Tokens.Token start = tokens.peek();
    String sign = tokens.skip("-") ? "-" : "";
    Tokens.Token token = tokens.peek();
    if (token.kind() == Tokens.Kind.NUMBER) {
      return parse(
          start,
          token.text().chars().allMatch(Character::isDigit) ? Xacml.INTEGER : Xacml.DOUBLE,
          sign + tokens.take().text());
    }
    if (!sign.isEmpty()) {
      throw tokens.expected("a number");
    }
    if (token.kind() == Tokens.Kind.QUOTED) {
      return parse(start, Xacml.STRING, tokens.take().text());
    }
    if (token.kind() == Tokens.Kind.WORD && Set.of("true", "false").contains(token.text())) {
      return parse(start, Xacml.BOOLEAN, tokens.take().text());
    }
    String type =
        Xacml.datatypeNamed(token.text())
            .orElseThrow(
                () ->
                    tokens.expected(
                        "a value: \"text\", a number, true, false, or a typed one such as"
                            + " time(\"09:00:00\")"));
    tokens.take();
    tokens.expect("(");
    if (tokens.peek().kind() != Tokens.Kind.QUOTED) {
      throw tokens.expected("a value in double quotes");
    }
    String text = tokens.take().text();
    tokens.expect(")");
    return parse(start, type, text);
  }

  private AttributeValue parse(Tokens.Token at, String type, String text) {
    if (datatype != null && !datatype.equals(type)) {
      throw tokens.error(
          at,
          "this value is of type %s, but the one before it is of type %s"
              .formatted(Xacml.shortName(type), Xacml.shortName(datatype)));
    }
    datatype = type;
    try {
      return Values.parse(type, text);
    } catch (RuntimeException e) { // The JDK's date and binary parsers throw several kinds.
      throw tokens.error(at, Values.quote(text) + " is not a valid " + Xacml.shortName(type));
    }
  }
}
