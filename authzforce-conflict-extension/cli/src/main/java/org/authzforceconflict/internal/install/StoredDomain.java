package org.authzforceconflict.internal.install;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.live.PolicyStore;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.internal.source.XmlParser;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;

/** A domain's folder, or that of the template, and what its files say. */
public record StoredDomain(Path folder) {
  /** The domains under the Server's data folder. */
  public static List<StoredDomain> in(Path data) {
    return ServerLayout.list(data.resolve("domains"), 1).stream()
        .map(StoredDomain::new)
        .filter(domain -> Files.exists(domain.configuration()))
        .toList();
  }

  /**
   * Those with these ids or externalIds. Throws {@link InputException} for a name that none has.
   */
  public static List<StoredDomain> named(List<String> names, Path data) {
    List<StoredDomain> all = in(data);
    Map<String, StoredDomain> byName = new LinkedHashMap<>();
    all.forEach(domain -> byName.put(domain.id(), domain));
    if (!byName.keySet().containsAll(names)) {
      all.forEach(
          domain -> domain.externalId().ifPresent(name -> byName.putIfAbsent(name, domain)));
    }
    for (String name : names) {
      if (!byName.containsKey(name)) {
        throw new InputException(
            Location.of(data.resolve("domains")),
            "no domain has the id or externalId "
                + name
                + Spelling.nearest(name, byName.keySet())
                    .map(near -> "; did you mean " + near + "?")
                    .orElse(""));
      }
    }
    return names.stream().map(name -> requireNonNull(byName.get(name))).distinct().toList();
  }

  public String id() {
    return folder.getFileName().toString();
  }

  /** Its id, and its externalId if it has one. */
  String label() {
    return id() + externalId().map(name -> " (" + name + ")").orElse("");
  }

  Path configuration() {
    return folder.resolve("pdp.xml");
  }

  boolean usesOurProvider() {
    return provider().stream()
        .flatMap(provider -> provider.attributes.values().stream())
        .anyMatch(value -> value.endsWith(PdpConfiguration.SERVER_PROVIDER));
  }

  /** Whether the PDP takes integers of more than 32 bits. */
  boolean hasLargeIntegers() {
    String most = Strings.nullToEmpty(parse(configuration()).attribute("maxIntegerValue")).strip();
    return most.matches("\\+?\\d+") && new BigInteger(most).bitLength() >= Integer.SIZE;
  }

  /** The root and all that it refers to; empty if it has none that is stored in the usual way. */
  Optional<Outline> policies() {
    Optional<XmlElement> root = child("rootPolicyRef");
    Matcher pattern =
        Pattern.compile("\\$\\{PARENT_DIR}/*(.*?)/\\*(.*)")
            .matcher(
                provider().map(provider -> provider.attribute("policyLocationPattern")).orElse(""));
    if (root.isEmpty() || !pattern.matches()) {
      return Optional.empty();
    }
    String id = root.get().text().strip();
    PolicyStore.Wanted wanted =
        new PolicyStore.Wanted(
            id,
            Optional.of(new PolicyVersionPatterns(root.get().attribute("version"), null, null)));
    return new PolicyStore(folder.resolve(pattern.group(1)), pattern.group(2))
        .reachedFrom(wanted, null, List.of())
        .map(files -> Outline.of(files, wanted.among(files)));
  }

  private Optional<String> externalId() {
    Path file = folder.resolve("properties.xml");
    return Files.exists(file)
        ? Optional.ofNullable(parse(file).attribute("externalId"))
        : Optional.empty();
  }

  private Optional<XmlElement> provider() {
    return child("policyProvider");
  }

  private Optional<XmlElement> child(String name) {
    return parse(configuration()).children().stream()
        .filter(child -> child.name.equals(name))
        .findFirst();
  }

  private static XmlElement parse(Path file) {
    return XmlParser.parse(file, Limits.read(file));
  }
}
