package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;

/**
 * The workload "spread N": policies without a Target, of five rules each. A rule asks for one of
 * five actions, and for one or two of eight values on two of six subject attributes and on two of
 * six resource attributes. 15% deny.
 */
public final class Spread {
  public static final String ACTION_ID =
      "action/" + Xacml.NAMESPACE_PREFIX + "1.0:action:action-id:string";

  private final Random random = new Random(1);
  private final List<String> policies = new ArrayList<>();
  private final List<List<Object>> aims = new ArrayList<>();

  public Spread(int size) {
    for (int i = 0; i < size; i++) {
      String id = "p" + i;
      policies.add(
          Xml3.policy(
              id,
              "deny-overrides",
              "",
              IntStream.range(0, 5)
                  .mapToObj(rule -> nextRule(id + "r" + rule))
                  .collect(joining())));
    }
  }

  private String nextRule(String id) {
    String action = "a" + random.nextInt(5);
    StringBuilder target = new StringBuilder(Xml3.is(ACTION_ID, action));
    List<Object> aim = new ArrayList<>(List.of(ACTION_ID, action));
    for (String category : List.of("subject", "resource")) {
      for (int number : random.ints(0, 6).distinct().limit(2).toArray()) {
        String attribute = attribute(category, number);
        Object[] values =
            random
                .ints(0, 8)
                .distinct()
                .limit(random.nextInt(1, 3))
                .mapToObj(value -> "v" + value)
                .toArray();
        target.append(Xml3.is(attribute, values));
        aim.addAll(List.of(attribute, values[0]));
      }
    }
    aims.add(aim);
    return Xml3.rule(id, random.nextInt(100) < 15 ? "Deny" : "Permit", target.toString());
  }

  /** All of them in one policy set called root. */
  public String xml() {
    return Xml3.set("root", "deny-overrides", "", String.join("", policies));
  }

  /** The same with its first Deny turned into a Permit. */
  public String flipped() {
    return xml().replaceFirst("Effect=\"Deny\"", "Effect=\"Permit\"");
  }

  /** A request that meets a random rule, and has one value for every attribute. */
  public String wholeRequest() {
    List<Object> parts = new ArrayList<>(aims.get(random.nextInt(aims.size())));
    for (String category : List.of("subject", "resource")) {
      IntStream.range(0, 6)
          .mapToObj(number -> attribute(category, number))
          .filter(each -> !parts.contains(each))
          .toList()
          .forEach(each -> parts.addAll(List.of(each, "v" + random.nextInt(8))));
    }
    return Xml3.request(parts.toArray());
  }

  private static String attribute(String category, int number) {
    return "%s/%c%d:string".formatted(category, category.charAt(0), number);
  }

  /** A request that meets two random rules, if they allow it. */
  public String request() {
    return Xml3.request(
        Stream.generate(() -> aims.get(random.nextInt(aims.size())))
            .limit(2)
            .flatMap(List::stream)
            .toArray());
  }
}
