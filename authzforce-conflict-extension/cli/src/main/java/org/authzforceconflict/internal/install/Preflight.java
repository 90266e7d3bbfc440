package org.authzforceconflict.internal.install;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.IdCollision;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Words;
import org.ow2.authzforce.core.pdp.api.policy.BasePrimaryPolicyMetadata;

/** What installing would do to each domain, found out before anything is changed. */
public final class Preflight {
  private final List<String> objections = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Supplier<Engine> engine = Suppliers.memoize(() -> new StandalonePdp().engine());

  private Preflight() {}

  /** Checks the domains that are to use our provider. */
  public static Preflight of(ServerLayout server, List<StoredDomain> domains, Progress progress) {
    Preflight found = new Preflight();
    if (domains.isEmpty()) {
      return found;
    }
    try (ServerLibraries libraries = new ServerLibraries(server)) {
      Function<Path, Map<String, String>> load =
          libraries.hasPap() ? libraries.check(server) : domain -> Map.of();
      if (!libraries.hasPap()) {
        found.warnings.add(
            server.lib()
                + " lacks the Server's own JARs, so the domains were not loaded, and only their ids"
                + " were checked");
      }
      for (int i = 0; i < domains.size(); i++) {
        progress.report("checking domains", i, domains.size());
        found.check(domains.get(i), load.apply(domains.get(i).folder()));
      }
    } catch (IOException e) {
      throw new InputException(server.lib(), e);
    }
    return found;
  }

  /** Checks the domains that are to go back to the stock provider. */
  public static Preflight ofLeaving(List<StoredDomain> domains) {
    Preflight found = new Preflight();
    domains.forEach(found::compareProviders);
    return found;
  }

  /** Reasons not to go on. */
  public List<String> objections() {
    return objections;
  }

  public List<String> warnings() {
    return warnings;
  }

  private void check(StoredDomain domain, Map<String, String> loaded) {
    if (loaded.containsKey("ours")) {
      objections.add(
          (loaded.containsKey("stock")
                  ? "%s fails with either provider, so the Server would not start: %s"
                  : "%s loads with the stock provider and fails with ours, so the Server would not"
                      + " start: %s")
              .formatted(domain.label(), loaded.get("ours")));
      return;
    }
    if (loaded.containsKey("unanalysed")) {
      warnings.add(domain.label() + ": " + loaded.get("unanalysed"));
    }
    if (!domain.usesOurProvider()) {
      compareProviders(domain);
    }
  }

  private void compareProviders(StoredDomain domain) {
    if (domain.hasLargeIntegers()) {
      objections.add(
          domain.label()
              + " may decide differently: its maxIntegerValue is beyond 32 bits, where stock"
              + " AuthzForce fails to compare some integers, and we compare them by value");
    }
    try {
      List<String> collisions = domain.policies().map(this::collisions).orElse(List.of());
      if (!collisions.isEmpty()) {
        objections.add(
            "%s may decide differently: stock AuthzForce can give one policy the decision of another whose id and version are equal or hash alike, and we keep them apart: %s"
                .formatted(domain.label(), Words.some(collisions, 3)));
      }
    } catch (IllegalArgumentException e) {
      objections.add(domain.label() + " cannot be checked: " + e.getMessage());
    }
  }

  private List<String> collisions(Outline outline) {
    try {
      PolicyTree tree = PolicyTree.link(outline.files(), outline.choice(), engine.get(), null);
      return IdCollision.harmfulIn(tree).stream()
          .map(
              each ->
                  pair(
                      each.first().id(),
                      tree.location(each.first()),
                      each.later().id(),
                      tree.location(each.later())))
          .toList();
    } catch (InputException beyondOurLimits) {
      return collisionsByIdAlone(outline);
    }
  }

  private static List<String> collisionsByIdAlone(Outline outline) {
    Map<List<Object>, Origin> byHash = new HashMap<>();
    List<String> found = new ArrayList<>();
    for (PolicyDocument document : outline.used()) {
      for (PolicySource source : document.root().withInline().toList()) {
        Origin later = new Origin(document, source);
        Origin first =
            byHash.putIfAbsent(
                List.of(
                    source.kind(),
                    new BasePrimaryPolicyMetadata(source.kind(), source.id(), source.version())
                        .hashCode()),
                later);
        if (first != null) {
          found.add(pair(first.source().id(), first.location(), source.id(), later.location()));
        }
      }
    }
    return found;
  }

  private static String pair(String first, Location firstPlace, String later, Location laterPlace) {
    return "%s (%s) and %s (%s)".formatted(first, firstPlace, later, laterPlace);
  }
}
