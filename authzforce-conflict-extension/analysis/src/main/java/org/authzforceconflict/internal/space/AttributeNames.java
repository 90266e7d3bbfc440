package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Xacml;

/**
 * Short names for attributes: the last part of the id, and more only where two would be the same.
 */
public final class AttributeNames {
  private static final Pattern STANDARD_ID =
      Pattern.compile(
          Pattern.quote(Xacml.NAMESPACE_PREFIX) + "1.0:\\w+:(subject|resource|action)-id");

  private final Map<AttributeName, String> names = new HashMap<>();

  private final Set<AttributeName> inTwoDatatypes;

  public AttributeNames(Collection<AttributeName> attributes, Set<AttributeKey> reads) {
    Map<AttributeName, String> first = new HashMap<>();
    this.inTwoDatatypes =
        reads.stream()
            .filter(
                key ->
                    !first
                        .computeIfAbsent(key.name(), unused -> key.datatype())
                        .equals(key.datatype()))
            .map(AttributeKey::name)
            .collect(toSet());
    List<Function<AttributeName, String>> forms =
        List.of(
            AttributeNames::shortest,
            AttributeName::withCategory,
            AttributeName::id,
            name ->
                name.selector() == null
                    ? inFull(name)
                    : name.id() + " with " + name.selector().namespaces());
    Collection<AttributeName> left = attributes;
    for (Function<AttributeName, String> form : forms) {
      left.stream()
          .collect(groupingBy(form))
          .forEach(
              (text, group) -> {
                if (group.size() == 1) {
                  names.put(group.get(0), text);
                }
              });
      left = left.stream().filter(name -> !names.containsKey(name)).toList();
    }
  }

  /** The names of what some policies read. */
  public static AttributeNames in(PolicyTree tree) {
    return new AttributeNames(
        new LinkedHashSet<>(tree.root().reads().names()), tree.root().reads().attributes());
  }

  /** All the names that an attribute answers to. Other attributes may too, but for the last. */
  public static List<String> forms(AttributeName name) {
    return List.of(
        shortest(name),
        name.selector() == null ? Xacml.shortName(name.id()) : name.id(),
        name.withCategory(),
        name.id(),
        inFull(name));
  }

  public static String inFull(AttributeName name) {
    return name.category() + "/" + name.id();
  }

  static String shortest(AttributeName name) {
    return name.selector() != null
        ? name.id()
        : STANDARD_ID.matcher(name.id()).matches()
            ? Xacml.shortName(name.id()).replace("-id", "")
            : Xacml.shortName(name.id());
  }

  /**
   * An opaque test in words, with these names where its own short ones could mean another
   * attribute.
   */
  public String of(Formula.Opaque test) {
    String text = test.text();
    for (AttributeKey read : test.reads()) {
      String brief = Xacml.shortName(read.name().id());
      if (!of(read.name()).equals(shortest(read.name()))) {
        text =
            text.replaceAll(
                "(?<=^|\\(|, )" + Pattern.quote(brief) + "(?=$|\\)|,)",
                Matcher.quoteReplacement(of(read.name())));
      }
    }
    return text;
  }

  public String of(AttributeName name) {
    return names.getOrDefault(
        name, name.selector() == null ? Xacml.shortName(name.id()) : name.id());
  }

  public String of(AttributeKey key) {
    return of(key.name())
        + (inTwoDatatypes.contains(key.name())
            ? " (as " + Xacml.shortName(key.datatype()) + ")"
            : "")
        + (key.issuer() == null ? "" : " (from " + key.issuer() + ")");
  }
}
