package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Xacml;

/**
 * Short names for attributes: the last part of the id, and more only where two would be the same.
 */
public final class AttributeNames {
  private static final Pattern STANDARD_ID =
      Pattern.compile(
          Pattern.quote(Xacml.NAMESPACE_PREFIX) + "1.0:\\w+:(subject|resource|action)-id");

  private final Map<AttributeName, String> names = new HashMap<>();

  AttributeNames(Collection<AttributeName> attributes) {
    List<Function<AttributeName, String>> forms =
        List.of(
            AttributeNames::shortest,
            name ->
                Xacml.shortName(name.category()).replace("access-", "")
                    + (name.selector() == null
                        ? "/" + Xacml.shortName(name.id())
                        : " " + name.id()),
            AttributeName::id,
            name ->
                name.selector() == null
                    ? name.category() + "/" + name.id()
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

  static String shortest(AttributeName name) {
    return name.selector() != null
        ? name.id()
        : STANDARD_ID.matcher(name.id()).matches()
            ? Xacml.shortName(name.id()).replace("-id", "")
            : Xacml.shortName(name.id());
  }

  public String of(AttributeName name) {
    return names.getOrDefault(
        name, name.selector() == null ? Xacml.shortName(name.id()) : name.id());
  }

  public String of(AttributeKey key) {
    return of(key.name()) + (key.issuer() == null ? "" : " (from " + key.issuer() + ")");
  }
}
