package org.authzforceconflict.testing;

import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The workload "apps N". Each policy targets one of N/4 resources and has four rules: one of 50
 * roles, two of five actions, a quarter of them Deny, the last with a Condition on an integer.
 * Three policies have no Target.
 */
public final class Apps {
  private static final int ROLES = 50;
  private static final ImmutableList<String> ACTIONS =
      ImmutableList.of("read", "write", "delete", "approve", "share");
  private static final String LEVEL = "environment/level:integer";

  private final Shape shape;
  private final Random random = new Random(1);
  private final List<String> policies = new ArrayList<>();
  private final List<Aim> aims = new ArrayList<>();

  /** How the workload departs from the plain one. */
  public enum Shape {
    PLAIN,
    PREFIX,
    REGEX,
    MANY_ROLES,
    OBLIGATIONS,
    /** No Targets, and Conditions that only the engine can work out. */
    OPAQUE
  }

  private record Aim(int resource, int role, String action) {}

  public Apps(int size, Shape shape) {
    this.shape = shape;
    for (int i = 0; i < size; i++) {
      policies.add(
          nextPolicy(
              "p" + i, random.nextInt(Math.max(1, size / 4)), size > 3 && i % (size / 3 + 1) == 1));
    }
  }

  private String nextPolicy(String id, int resource, boolean global) {
    StringBuilder rules = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      int role = random.nextInt(ROLES);
      int first = random.nextInt(ACTIONS.size());
      String effect = random.nextInt(4) == 0 ? "Deny" : "Permit";
      aims.add(new Aim(resource, role, ACTIONS.get(first)));
      rules.append(
          shape == Shape.OPAQUE
              ? rule(
                  id + "r" + i,
                  effect,
                  "",
                  condition(
                      apply(
                          "integer-equal",
                          apply(
                              "integer-mod",
                              apply("integer-add", only(LEVEL), value("integer", role)),
                              value("integer", 997)),
                          value("integer", random.nextInt(997)))))
              : rule(
                  id + "r" + i,
                  effect,
                  is(ROLE, "role" + role)
                      + is(
                          ACTION,
                          ACTIONS.get(first),
                          ACTIONS.get(
                              (first + random.nextInt(1, ACTIONS.size())) % ACTIONS.size())),
                  i < 3
                      ? ""
                      : condition(
                          apply(
                              "integer-greater-than",
                              only(LEVEL),
                              value("integer", random.nextInt(10)))),
                  shape == Shape.OBLIGATIONS && i > 0
                      ? obligation(
                          "log",
                          effect,
                          value("string", id),
                          i == 3 ? bag(ACTION, false) : value("integer", i))
                      : ""));
    }
    return policy(
        id,
        "deny-overrides",
        global
            ? ""
            : switch (shape) {
              case OPAQUE -> "";
              case PREFIX ->
                  anyOf(match("string-starts-with", "/app" + resource + "/", RESOURCE, false));
              case REGEX ->
                  anyOf(
                      match(
                          "string-regexp-match",
                          "^/app" + resource + "/[a-z]+/[0-9]+$",
                          RESOURCE,
                          false));
              default -> is(RESOURCE, "app" + resource);
            },
        rules.toString());
  }

  public List<String> policies() {
    return policies;
  }

  /** All of them in one policy set called root. */
  public String xml() {
    return set("root", "deny-overrides", "", String.join("", policies));
  }

  /**
   * Requests aimed at random rules. One in five has a second role; with many roles, each has
   * twenty.
   */
  public List<String> requests(int count) {
    return Stream.generate(
            () -> {
              Aim aim = aims.get(random.nextInt(aims.size()));
              List<Object> parts =
                  new ArrayList<>(
                      List.of(
                          RESOURCE,
                          shape == Shape.PREFIX || shape == Shape.REGEX
                              ? "/app" + aim.resource + "/orders/" + random.nextInt(100_000)
                              : "app" + aim.resource,
                          ACTION,
                          aim.action,
                          LEVEL,
                          random.nextInt(12),
                          ROLE,
                          "role" + aim.role));
              for (int more = shape == Shape.MANY_ROLES ? 19 : random.nextInt(5) / 4;
                  more > 0;
                  more--) {
                parts.addAll(List.of(ROLE, "role" + random.nextInt(ROLES)));
              }
              return request(parts.toArray())
                  .replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\"");
            })
        .limit(count)
        .toList();
  }
}
