package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.advice;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.typeOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Condition;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.logic.AttributeName;

/** Seeded random policies and requests. */
public final class RandomPolicies {
  /** What the policies may use beyond the standard algorithms and exact tests. */
  public enum Feature {
    OPAQUE,
    FIA,
    WIDE,
    /** The attribute as the first operand too, and time-in-range. */
    EITHER_SIDE
  }

  private final Random random;
  private final List<ValueDomain> domains;
  private final Set<Feature> features;
  private final RandomFormulas formulas;
  private int ids;

  public RandomPolicies(Random random, List<ValueDomain> domains, Feature... features) {
    this.random = random;
    this.domains = domains;
    this.features = Set.of(features);
    this.formulas = new RandomFormulas(random, domains, this.features);
  }

  /** Some of the domains, in a random order. */
  public static List<ValueDomain> choose(Random random, List<ValueDomain> from, int count) {
    List<ValueDomain> shuffled = new ArrayList<>(from);
    Collections.shuffle(shuffled, random);
    return List.copyOf(shuffled.subList(0, count));
  }

  /**
   * A policy set; {@code references} are the ids of policies that it and the sets in it may refer
   * to.
   */
  public String policySet(String id, int depth, List<String> references) {
    List<String> childIds = new ArrayList<>();
    StringBuilder children = new StringBuilder();
    for (int i = childCount(); i > 0; i--) {
      String reference =
          references.isEmpty() || random.nextInt(4) > 0 ? null : formulas.pick(references);
      String child = reference == null || childIds.contains(reference) ? "p" + ids++ : reference;
      childIds.add(child);
      children.append(
          child.equals(reference)
              ? policyRef(child)
              : depth > 0 && random.nextInt(4) == 0
                  ? policySet(child, depth - 1, references)
                  : randomPolicy(child));
    }
    String combining = combining(childIds, false);
    return set(
        id,
        combining,
        random.nextInt(3) == 0 ? target() : "",
        resolutions(combining, childIds, false),
        children.toString(),
        actions(formulas.pick(List.of("Permit", "Deny")), 6));
  }

  public String randomPolicy(String id) {
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < 2 && random.nextInt(6) == 0; i++) {
      boolean bool = random.nextInt(4) > 0;
      content.append(
          "<VariableDefinition VariableId=\"v"
              + i
              + "\">"
              + (bool ? formulas.bool(1) : formulas.anyValue())
              + "</VariableDefinition>");
      if (bool) {
        formulas.variables.add("v" + i);
      }
    }
    List<String> ruleIds =
        Stream.generate(() -> "r" + ids++)
            .limit(random.nextInt(8) == 0 ? childCount() : random.nextInt(4))
            .toList();
    String combining = combining(ruleIds, true);
    for (String rule : ruleIds) {
      String effect = formulas.pick(List.of("Permit", "Deny"));
      String condition = random.nextInt(3) == 0 ? formulas.bool(2) : "";
      // Without its source, our algorithm cannot be told of a rule that the engine dropped.
      boolean droppable = Algorithm.named(combining).isPresent();
      content.append(
          rule(
              rule,
              effect,
              target(),
              condition.isEmpty() || (!droppable && isConstant(condition))
                  ? ""
                  : condition(condition),
              actions(effect, 3)));
    }
    String actions = actions(formulas.pick(List.of("Permit", "Deny")), 6);
    formulas.variables.clear();
    return policy(
        id,
        combining,
        random.nextBoolean() ? target() : "",
        resolutions(combining, ruleIds, true),
        content.toString(),
        actions);
  }

  private static boolean isConstant(String condition) {
    return condition.contains("VariableReference")
        || InMemory.pdp()
            .engine()
            .constant(
                ((Condition)
                        InMemory.unmarshal(
                            "<Condition " + XMLNS + ">" + condition + "</Condition>"))
                    .getExpression()
                    .getValue())
            .isPresent();
  }

  private int childCount() {
    return features.contains(Feature.WIDE) && random.nextBoolean()
        ? random.nextInt(8, 20)
        : random.nextInt(1, 5);
  }

  private String target() {
    return features.contains(Feature.WIDE) && random.nextInt(5) > 0
        ? formulas.keyedTarget()
        : formulas.target();
  }

  private String actions(String effect, int rarity) {
    return (random.nextInt(rarity) == 0 ? obligation("o" + ids++, effect, formulas.anyValue()) : "")
        + (random.nextInt(2 * rarity) == 0 ? advice("a" + ids++, effect, formulas.anyValue()) : "");
  }

  private String algorithm(boolean onlyOneAllowed) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "deny-overrides",
                "permit-overrides",
                "first-applicable",
                "deny-overrides",
                "permit-overrides",
                "first-applicable",
                "ordered-deny-overrides",
                "ordered-permit-overrides",
                "deny-unless-permit",
                "permit-unless-deny"));
    if (onlyOneAllowed) {
      names.add("only-one-applicable");
    }
    return formulas.pick(names);
  }

  private String combining(List<String> children, boolean rules) {
    if (!features.contains(Feature.FIA) || children.isEmpty() || random.nextBoolean()) {
      return algorithm(!rules);
    }
    return "("
        + expression(children, 2, rules)
        + ") "
        + formulas.pick(List.of("+", ">", "-", "+"))
        + " "
        + algorithm(!rules)
        + "(*)";
  }

  private String resolutions(String combining, List<String> children, boolean rules) {
    return Algorithm.named(combining).isPresent()
        ? ""
        : formulas.several(
            0,
            2,
            () ->
                parameter(
                    "resolution",
                    "{"
                        + Stream.generate(() -> formulas.pick(children))
                            .limit(2)
                            .collect(joining(", "))
                        + (random.nextBoolean() ? ", ...}: " : "}: ")
                        + expression(children, 1, rules)));
  }

  private String expression(List<String> children, int depth, boolean rules) {
    Supplier<String> inner = () -> expression(children, depth - 1, rules);
    return switch (depth == 0 ? 8 + random.nextInt(8) : random.nextInt(10)) {
      case 0, 1, 2, 3 ->
          "("
              + inner.get()
              + " "
              + formulas.pick(List.of("+", "&", "-", ">"))
              + " "
              + inner.get()
              + ")";
      case 4 -> "!" + inner.get();
      case 5 -> formulas.pick(List.of("permits(", "denies(")) + inner.get() + ")";
      case 6 ->
          (random.nextInt(3) == 0
                  ? formulas.pick(List.of("legacy-deny-overrides", "legacy-permit-overrides"))
                  : algorithm(false))
              + "("
              + inner.get()
              + ", "
              + inner.get()
              + ")";
      case 7 ->
          domains.contains(ValueDomain.HOUR) && !features.contains(Feature.OPAQUE)
              ? "project(" + inner.get() + ", environment/hour in [9, 18))"
              : inner.get();
      case 8 -> formulas.pick(List.of("PERMIT", "DENY", "NA"));
      default -> formulas.pick(children);
    };
  }

  /** A request in which any attribute may be absent, repeated or of the wrong datatype. */
  public String anyRequest() {
    List<Object> parts = new ArrayList<>();
    Map<AttributeName, String> types = new HashMap<>();
    for (ValueDomain domain : choose(random, domains, domains.size())) {
      boolean wrong = random.nextInt(25) == 0 && !key(domain.attribute()).name().isClock();
      String attribute =
          wrong ? domain.attribute().replace(":" + domain.type(), ":anyURI") : domain.attribute();
      int count =
          key(attribute).name().isClock()
              ? random.nextInt(2)
              : formulas.pick(List.of(0, 1, 1, 1, 1, 1, 2, 3));
      if (count > 0
          && types
              .computeIfAbsent(key(attribute).name(), name -> typeOf(attribute))
              .equals(typeOf(attribute))) {
        for (int i = 0; i < count; i++) {
          parts.addAll(List.of(attribute, formulas.pick(domain.values())));
        }
      }
    }
    return request(parts.toArray());
  }
}
