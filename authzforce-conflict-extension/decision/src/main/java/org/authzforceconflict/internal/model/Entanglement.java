package org.authzforceconflict.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;

/**
 * The attributes whose value, on the engine, depends on what was read before.
 *
 * <p>A designator that finds nothing stores an empty bag under its attribute's name, over what the
 * request had there for no issuer or in another datatype. The clock fills in its three attributes
 * together. An attribute provider can serve a variable as an attribute. So where policies read one
 * attribute in two such ways, skipping a child could change what the next one sees.
 *
 * @param provision what attribute providers add to that
 */
public record Entanglement(Set<AttributeName> names, Provision provision) {
  public static final Entanglement NONE = new Entanglement(Set.of(), Provision.NONE);

  public static Entanglement of(Reads reads) {
    Set<AttributeName> names = new HashSet<>(overwritten(reads));
    List<AttributeName> clocks =
        reads.attributes().stream()
            .map(AttributeKey::name)
            .filter(AttributeName::isClock)
            .distinct()
            .toList();
    if (clocks.size() > 1) {
      names.addAll(clocks);
    }
    reads.attributes().stream()
        .map(AttributeKey::name)
        .filter(name -> reads.variables().contains(name.id()))
        .forEach(names::add);
    return new Entanglement(Set.copyOf(names), Provision.NONE);
  }

  /** With that engine's attribute providers. */
  public static Entanglement of(Reads reads, Engine engine) {
    Provision provision = Provision.of(reads, engine);
    Set<AttributeName> names = new HashSet<>(of(reads).names);
    if (provision.plain()) {
      reads.attributes().stream()
          .filter(key -> key.issuer() != null)
          .forEach(key -> names.add(key.name()));
    }
    if (provision.plain() && !names.isEmpty()) {
      // What a provider answers then depends on when it is first asked.
      reads.attributes().stream()
          .filter(engine::mayAskExtension)
          .forEach(key -> names.add(key.name()));
    }
    return new Entanglement(Set.copyOf(names), provision);
  }

  /** The attributes that are read without an issuer, and also with one or in another datatype. */
  public static Set<AttributeName> overwritten(Reads reads) {
    Map<AttributeName, AttributeKey> first = new HashMap<>();
    Set<AttributeName> names = new HashSet<>();
    for (AttributeKey key : reads.attributes()) {
      AttributeKey other = first.putIfAbsent(key.name(), key);
      if (other != null
          && (key.issuer() == null
              || other.issuer() == null
              || !key.datatype().equals(other.datatype()))) {
        names.add(key.name());
      }
    }
    return names;
  }

  public boolean touches(AttributeKey attribute) {
    return names.contains(attribute.name());
  }

  /**
   * Selectors count too: the engine caches their results whatever the datatype and the variables.
   */
  public boolean touches(Reads reads) {
    return reads.xpath()
        || (!names.isEmpty() && reads.attributes().stream().anyMatch(this::touches));
  }
}
