package org.authzforceconflict.internal.model;

import com.google.common.collect.ImmutableSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;

/**
 * What some policy text reads from a request.
 *
 * @param bags the attributes that it treats as bags of several values
 * @param variables the ids of the variables that it defines
 * @param xpath whether it has an AttributeSelector or an XPath value
 */
public record Reads(
    ImmutableSet<AttributeKey> attributes,
    ImmutableSet<AttributeName> bags,
    ImmutableSet<String> variables,
    boolean xpath) {

  /** Gathers reads in the order they are met. */
  static final class Builder {
    final Set<AttributeKey> attributes = new LinkedHashSet<>();
    final Set<AttributeName> bags = new LinkedHashSet<>();
    final Set<String> variables = new LinkedHashSet<>();
    boolean xpath;

    void add(Reads more) {
      attributes.addAll(more.attributes);
      bags.addAll(more.bags);
      variables.addAll(more.variables);
      xpath |= more.xpath;
    }

    Reads build() {
      return new Reads(
          ImmutableSet.copyOf(attributes),
          ImmutableSet.copyOf(bags),
          ImmutableSet.copyOf(variables),
          xpath);
    }
  }
}
