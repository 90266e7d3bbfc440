package org.authzforceconflict.internal.space;

import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.logic.Order;

/** The ways in which a policy can compare two attributes of one type. */
final class TwoAttributes {
  private TwoAttributes() {}

  static List<String> tests(String type, String left, String right, boolean required) {
    String leftBag = bag(left, required);
    String rightBag = bag(right, required);
    List<String> tests =
        new ArrayList<>(
            List.of(
                apply(type + "-is-in", only(left), rightBag),
                apply(type + "-at-least-one-member-of", leftBag, rightBag),
                apply(type + "-subset", leftBag, rightBag),
                apply(type + "-set-equals", leftBag, rightBag)));
    for (String function : functions(type)) {
      String named = functionArgument(function);
      tests.addAll(
          List.of(
              apply(function, only(left), only(right)),
              apply("any-of", named, only(left), rightBag),
              apply("all-of", named, only(left), rightBag),
              apply("any-of-any", named, leftBag, rightBag),
              apply("any-of-any", named, only(left), rightBag),
              apply("any-of-any", named, leftBag, only(right)),
              apply("any-of-any", named, only(left), only(right))));
    }
    return tests;
  }

  static List<String> functions(String type) {
    List<String> functions = new ArrayList<>(List.of(type + "-equal"));
    if (type.matches("integer|double|date|dateTime")) {
      for (Order order : Order.values()) {
        functions.add(type + "-" + order.functionSuffix());
      }
    }
    return functions;
  }

  /** Tests that tell none, one and several values apart. */
  static List<String> counts(String type, String attribute) {
    String size = apply(type + "-bag-size", bag(attribute, false));
    return List.of(
        apply("integer-equal", size, value("integer", 0)),
        apply("integer-equal", size, value("integer", 1)));
  }
}
