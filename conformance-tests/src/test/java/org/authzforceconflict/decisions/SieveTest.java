package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.*;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shortcuts for many rules and for two attributes give the stock engine's whole response. */
class SieveTest {
  private static final List<String> ALGORITHMS =
      List.of(
          "deny-overrides",
          "permit-overrides",
          "first-applicable",
          "deny-unless-permit",
          "permit-unless-deny");
  private static final List<String> ATTRIBUTES =
      IntStream.range(0, 5).mapToObj(i -> "subject/a" + i + ":string").toList();

  @TempDir Path folder;
  private final Set<String> seen = new HashSet<>();
  private int ids;

  private void assertSame(String policies, List<String> requests) throws IOException {
    Path file = Workspace.write(folder.resolve(ids++ + ".xml"), policies);
    try (TestPdp stock = TestPdp.stock(file);
        TestPdp ours = TestPdp.ours(file)) {
      for (String xml : requests) {
        org.ow2.authzforce.core.pdp.api.DecisionRequest request = stock.parse(xml);
        seen.add(stock.engine().evaluate(request).getDecision().value());
        assertThat(InMemory.summary(ours.engine().evaluate(request)))
            .as(xml)
            .isEqualTo(InMemory.summary(stock.engine().evaluate(request)));
      }
    }
  }

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String target(Random random, int tests) {
    return IntStream.range(0, tests)
        .mapToObj(
            test -> {
              String attribute = pick(random, ATTRIBUTES);
              return anyOf(
                  random
                      .ints(1 + random.nextInt(2), 0, 3)
                      .mapToObj(
                          value ->
                              match(
                                  "string-equal", "v" + value, attribute, random.nextInt(30) == 0))
                      .toArray(String[]::new));
            })
        .collect(joining());
  }

  private String element(Random random, int depth, int rules) {
    String id = "e" + ids++;
    String effect = random.nextInt(3) == 0 ? "Deny" : "Permit";
    String action = random.nextInt(4) == 0 ? obligation("o" + id, effect, value("string", id)) : "";
    if (depth == 0) {
      return rule(
          id,
          effect,
          target(random, 2 + random.nextInt(2)),
          random.nextInt(10) == 0
              ? condition(
                  apply("string-equal", only(pick(random, ATTRIBUTES)), value("string", "v0")))
              : "",
          action);
    }
    String children =
        IntStream.range(0, 1 + random.nextInt(depth == 1 ? rules : 5))
            .mapToObj(child -> element(random, depth - 1, rules))
            .collect(joining());
    String target = target(random, random.nextInt(2));
    return depth == 1
        ? policy(id, pick(random, ALGORITHMS), target, children, action)
        : set(id, pick(random, ALGORITHMS), target, children, action);
  }

  @Test
  void rulesThatFillSeveralWordsUnderNestedSets() {
    Seeds.run(
        12,
        random ->
            assertSame(
                element(random, 3, pick(random, List.of(4, 20, 90))),
                Stream.generate(
                        () ->
                            request(
                                ATTRIBUTES.stream()
                                    .flatMap(
                                        attribute ->
                                            random
                                                .ints(pick(random, List.of(0, 1, 1, 1, 1, 2)), 0, 4)
                                                .boxed()
                                                .flatMap(
                                                    value -> Stream.of(attribute, "v" + value)))
                                    .toArray()))
                    .limit(100)
                    .toList()));
    assertThat(seen).hasSize(4);
  }

  @Test
  void everyComparisonOfTwoAttributesOnEverySmallBag() throws IOException {
    List<List<Integer>> bags =
        List.of(List.of(), List.of(1), List.of(2), List.of(1, 1), List.of(1, 2), List.of(2, 3));
    for (String type : List.of("string", "anyURI", "integer")) {
      String left = "subject/left:" + type;
      String right = "resource/right:" + type;
      List<String> tests =
          new ArrayList<>(List.of(apply(type + "-equal", only(left), only(right))));
      if (type.equals("integer")) {
        Stream.of("less-than", "less-than-or-equal", "greater-than", "greater-than-or-equal")
            .forEach(order -> tests.add(apply("integer-" + order, only(left), only(right))));
      }
      for (boolean required : List.of(false, true)) {
        tests.addAll(
            List.of(
                apply(type + "-is-in", only(left), bag(right, required)),
                apply(type + "-subset", bag(left, !required), bag(right, required)),
                apply(type + "-at-least-one-member-of", bag(left, false), bag(right, required)),
                apply(
                    "any-of", functionArgument(type + "-equal"), only(left), bag(right, required)),
                apply(
                    "any-of-any",
                    functionArgument(type + "-equal"),
                    bag(left, false),
                    bag(right, required))));
      }
      List<Integer> numbers = IntStream.range(0, tests.size()).boxed().toList();
      assertSame(
          policy(
              "p",
              "deny-overrides",
              "",
              numbers.stream()
                  .map(i -> rule("r" + i, "Permit", is(ACTION, "t" + i), condition(tests.get(i))))
                  .collect(joining())),
          Lists.cartesianProduct(bags, bags).stream()
              .flatMap(
                  pair ->
                      numbers.stream()
                          .map(
                              i ->
                                  request(
                                      Streams.concat(
                                              Stream.of(ACTION, "t" + i),
                                              pair.get(0).stream()
                                                  .flatMap(value -> Stream.of(left, value)),
                                              pair.get(1).stream()
                                                  .flatMap(value -> Stream.of(right, value)))
                                          .toArray())))
              .toList());
    }
    assertThat(seen).containsExactlyInAnyOrder("Permit", "NotApplicable", "Indeterminate");
  }
}
