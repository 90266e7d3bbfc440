package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.firstArgument;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.parameters;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random Targets, Conditions and obligations over some domains. */
final class RandomFormulas {
  private final Random random;
  private final List<ValueDomain> domains;
  private final boolean opaque;
  private final boolean eitherSide;

  /** The Boolean variables in scope. */
  final List<String> variables = new ArrayList<>();

  RandomFormulas(Random random, List<ValueDomain> domains, Set<RandomPolicies.Feature> features) {
    this.random = random;
    this.domains = domains;
    this.opaque = features.contains(RandomPolicies.Feature.OPAQUE);
    this.eitherSide = features.contains(RandomPolicies.Feature.EITHER_SIDE);
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  String several(int min, int max, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(min, max + 1)).collect(joining());
  }

  String target() {
    return several(
        0,
        2,
        () ->
            anyOf(
                Stream.generate(() -> several(1, 2, this::randomMatch))
                    .limit(random.nextInt(4) == 0 ? 2 : 1)
                    .toArray(String[]::new)));
  }

  /** A Target whose first test is of the first domain. */
  String keyedTarget() {
    return anyOf(
            randomMatch(domains.get(0)) + (random.nextBoolean() ? randomMatch(domains.get(0)) : ""))
        + (random.nextBoolean() ? anyOf(randomMatch()) : "");
  }

  private String randomMatch() {
    return randomMatch(pick(domains));
  }

  private String randomMatch(ValueDomain domain) {
    int test = 2 * random.nextInt(domain.tests().size() / 2);
    return match(
        domain.tests().get(test),
        domain.tests().get(test + 1),
        domain.attribute(),
        random.nextInt(7) == 0);
  }

  String bool(int depth) {
    Supplier<String> inner = () -> bool(depth - 1);
    return switch (depth == 0 ? 9 : random.nextInt(9)) {
      case 0 -> apply("and", several(0, 3, inner));
      case 1 -> apply("or", several(0, 3, inner));
      case 2 -> apply("not", inner.get());
      case 3 -> apply("n-of", value("integer", random.nextInt(4)), several(3, 4, inner));
      case 4 -> apply("boolean-equal", value("boolean", random.nextBoolean()), inner.get());
      default -> leaf();
    };
  }

  private String leaf() {
    ValueDomain domain = pick(domains);
    String type = domain.type();
    int test = 2 * random.nextInt(domain.tests().size() / 2);
    String function = domain.tests().get(test);
    String constant = firstArgument(function, domain.tests().get(test + 1), domain.attribute());
    String bag = bag(domain.attribute(), random.nextInt(7) == 0);
    String one = apply(type + "-one-and-only", bag);
    if (eitherSide && type.equals("time") && random.nextInt(3) == 0) {
      return apply("time-in-range", one, constant, value(type, pick(domain.values())));
    }
    if (eitherSide
        && !function.endsWith("-regexp-match")
        && parameters(function).get(0).equals(type)
        && random.nextInt(3) == 0) {
      return random.nextBoolean()
          ? apply(function, one, constant)
          : apply("any-of-any", functionArgument(function), bag, constant);
    }
    List<String> words =
        IntStream.range(0, domain.tests().size() / 2)
            .filter(i -> domain.tests().get(2 * i).equals(type + "-equal"))
            .mapToObj(i -> value(type, domain.tests().get(2 * i + 1)))
            .toList();
    String set = words.isEmpty() ? null : apply(type + "-bag", several(1, 2, () -> pick(words)));
    return switch (random.nextInt(opaque ? 16 : 13)) {
      case 0, 1 -> apply(function, constant, one);
      case 2 -> apply("all-of", functionArgument(function), constant, bag);
      case 3 -> set == null ? leaf() : apply(type + "-is-in", pick(words), bag);
      case 4 -> set == null ? leaf() : apply(type + "-at-least-one-member-of", bag, set);
      case 5 ->
          set == null
              ? leaf()
              : random.nextBoolean()
                  ? apply(type + "-subset", bag, set)
                  : apply(type + "-subset", set, bag);
      case 6 ->
          set == null
              ? leaf()
              : random.nextBoolean()
                  ? apply(type + "-set-equals", set, bag)
                  : apply(type + "-is-in", one, set);
      case 7 ->
          apply(
              pick(List.of("integer-equal", "integer-greater-than", "integer-less-than-or-equal")),
              apply(type + "-bag-size", bag),
              value("integer", random.nextInt(2)));
      case 8 -> value("boolean", random.nextInt(3) == 0);
      case 9, 10 ->
          variables.isEmpty()
              ? apply("any-of-any", functionArgument(function), constant, bag)
              : "<VariableReference VariableId=\"" + pick(variables) + "\"/>";
      case 13 ->
          apply(
              "integer-greater-than",
              apply(
                  "integer-divide",
                  value("integer", 36),
                  apply("integer-subtract", only(HOUR), value("integer", 9))),
              value("integer", 5));
      case 14 ->
          apply(
              "string-at-least-one-member-of", bag(ROLE, false), bag(ACTION, random.nextBoolean()));
      case 15 -> apply("string-less-than", only(ACTION), value("string", "s"));
      default -> apply("any-of", functionArgument(function), constant, bag);
    };
  }

  /** An expression for an obligation or a variable. Some of these can fail. */
  String anyValue() {
    String attribute = pick(domains).attribute();
    return switch (random.nextInt(6)) {
      case 0 -> bag(attribute, true);
      case 1 -> only(attribute);
      case 2 -> bool(1);
      default -> value("string", "fixed");
    };
  }
}
