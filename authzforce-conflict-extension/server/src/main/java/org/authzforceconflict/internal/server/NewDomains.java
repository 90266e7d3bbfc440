package org.authzforceconflict.internal.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ow2.authzforce.core.pap.api.dao.DomainsDao;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the Server load the domains that other nodes create, which it otherwise does at their first
 * REST call. Not thread-safe.
 */
final class NewDomains {
  private static final Logger LOG = LoggerFactory.getLogger(NewDomains.class);

  /**
   * A folder may still be being copied. One that has not loaded after this long is left to the
   * Server.
   */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final DomainsDao<?> server;
  private final Map<String, Instant> firstSeen = new HashMap<>();

  NewDomains(DomainsDao<?> server) {
    this.server = server;
  }

  void load(Path folder, Set<String> known) {
    List<String> unknown;
    try (Stream<Path> entries = Files.list(folder)) {
      unknown =
          entries
              .map(entry -> entry.getFileName().toString())
              .filter(id -> !known.contains(id))
              .toList();
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("{} cannot be listed", folder, e);
      return;
    }
    firstSeen.keySet().retainAll(unknown);
    Instant now = Instant.now();
    for (String id : unknown) {
      // Not at first sight, when the other node is most likely to be writing it.
      Instant since = firstSeen.putIfAbsent(id, now);
      if (since != null
          && since.plus(PATIENCE).isAfter(now)
          && Files.exists(folder.resolve(id).resolve("pdp.xml"))) {
        try {
          Object unused = server.getDomainDaoClient(id);
        } catch (IOException | RuntimeException | StackOverflowError e) {
          LOG.debug("Domain {} cannot be loaded yet", id, e);
        }
      }
    }
  }
}
