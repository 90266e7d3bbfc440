package org.authzforceconflict.internal.model;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.MapMaker;
import com.google.common.collect.Sets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.XPathUse;
import org.jspecify.annotations.Nullable;

/**
 * What some policy text reads from a request.
 *
 * @param bags the attributes that it treats as bags of several values
 * @param variables the ids of the variables that it defines
 * @param xpaths its AttributeSelectors and XPath values
 */
public record Reads(
    ImmutableSet<AttributeKey> attributes,
    ImmutableSet<AttributeName> bags,
    ImmutableSet<String> variables,
    ImmutableSet<XPathUse> xpaths) {

  /** Thousands of policies read the same few attributes. The key keeps their order. */
  private static final ConcurrentMap<List<Object>, Reads> SHARED =
      new MapMaker().weakValues().makeMap();

  public boolean xpath() {
    return !xpaths.isEmpty();
  }

  /** The attributes, and the selectors that the analysis may take for attributes. */
  public List<AttributeName> names() {
    return Stream.concat(
            attributes.stream().map(AttributeKey::name),
            xpaths.stream().flatMap(use -> use.attribute().stream()))
        .toList();
  }

  /** Gathers reads in the order they are met. */
  static final class Builder {
    final Set<AttributeKey> attributes = new LinkedHashSet<>();
    final Set<AttributeName> bags = new LinkedHashSet<>();
    final Set<String> variables = new LinkedHashSet<>();
    final Set<XPathUse> xpaths = new LinkedHashSet<>();

    private final Set<Reads> added = Sets.newIdentityHashSet();
    private @Nullable Reads last;

    @SuppressWarnings("ReferenceEquality") // Equal ones are shared.
    void add(Reads more) {
      if (more == last || !added.add(more)) {
        return;
      }
      last = more;
      attributes.addAll(more.attributes);
      bags.addAll(more.bags);
      variables.addAll(more.variables);
      xpaths.addAll(more.xpaths);
    }

    Reads build() {
      return SHARED.computeIfAbsent(
          List.of(
              List.copyOf(attributes),
              List.copyOf(bags),
              List.copyOf(variables),
              List.copyOf(xpaths)),
          key ->
              new Reads(
                  ImmutableSet.copyOf(attributes),
                  ImmutableSet.copyOf(bags),
                  ImmutableSet.copyOf(variables),
                  ImmutableSet.copyOf(xpaths)));
    }
  }
}
