package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.PolicyStore;
import org.authzforceconflict.internal.source.FileStamp;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks whether a domain's files are still what its PDP compiled, and has the Server rebuild the
 * PDP if not. Not thread-safe.
 */
final class DomainSync {
  private static final Logger LOG = LoggerFactory.getLogger(DomainSync.class);

  /**
   * The Server writes files in place, so a faulty one counts only when it has been left alone for
   * this long.
   */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private static final String DOWN =
      "the domain has no PDP and answers no request, since the Server failed to rebuild it; its"
          + " error log says why. When that is mended, touch the domain's pdp.xml";

  private final StockDao stock;
  private final Path folder;
  private final Path configuration;
  private Optional<FileStamp> configurationSeen;
  private Optional<FileStamp> propertiesSeen;

  /** The Server tries a faulty pdp.xml only once, so its fault is kept until the file changes. */
  private @Nullable String configurationFault;

  private @Nullable Faulty faulty;
  private @Nullable Suspicion suspicion;

  /** Files that did not compile, so that they are not tried at every poll. */
  private record Faulty(PolicyFiles files, InputException cause) {}

  private record Suspicion(String cause, List<Optional<FileStamp>> files, long since) {}

  DomainSync(StockDao stock, Path folder) {
    this.stock = stock;
    this.folder = folder;
    this.configuration = folder.resolve("pdp.xml");
    this.configurationSeen = stamp(configuration);
    this.propertiesSeen = stamp(folder.resolve("properties.xml"));
  }

  /** {@code afterOwnCall} if a change to pdp.xml is this node's, and in the journal already. */
  void run(boolean afterOwnCall) {
    Domain domain = Domain.find(folder).orElse(null);
    try {
      if (domain != null) {
        domain.setExternalId(stock.getExternalId());
      }
      syncConfiguration(domain, afterOwnCall);
      if (domain == null || !Domain.find(folder).equals(Optional.of(domain))) {
        return;
      }
      if (configurationFault != null) {
        suspect(domain, configurationFault, List.of(configuration));
        return;
      }
      if (!stock.isDown()) {
        syncPolicies(domain);
        syncProperties(domain);
      }
      suspicion = null;
      boolean wasRefused = domain.refusal().isPresent();
      report(domain, lostFiles(domain.inForce()));
      if (wasRefused && domain.refusal().isEmpty()) {
        domain.journal().accepted(Act.FILES, "the files are what is in force again");
      }
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | LinkageError e) {
      if (domain == null) {
        LOG.debug("{} cannot be loaded yet", folder, e);
      } else if (e instanceof InputException input) {
        suspect(
            domain,
            String.valueOf(e.getMessage()),
            input.problems().stream().map(each -> each.location().file()).toList());
      } else {
        suspect(domain, Throwables.getRootCause(e).toString(), List.of());
      }
    }
  }

  /** A domain on the stock provider is left to the Server, until its pdp.xml names ours. */
  private void syncConfiguration(@Nullable Domain domain, boolean afterOwnCall) throws IOException {
    Optional<FileStamp> now = stamp(configuration);
    if (now.isEmpty() && domain != null && !Files.isDirectory(folder)) {
      stock.sync(); // It drops the domain.
      return;
    }
    if (now.equals(configurationSeen)) {
      return;
    }
    configurationSeen = now;
    if (domain == null && !namesOurProvider()) {
      return;
    }
    Optional<Domain.InForce> before = Domain.find(folder).map(Domain::inForce);
    boolean triedBefore = configurationFault != null;
    try {
      stock.sync();
      if ((triedBefore || domain == null)
          && namesOurProvider()
          && before.equals(Domain.find(folder).map(Domain::inForce))) {
        touch(configuration);
        configurationSeen = stamp(configuration);
        stock.sync();
      }
      configurationFault = null;
    } catch (IOException | RuntimeException e) {
      configurationFault = configuration + ": " + Throwables.getRootCause(e).getMessage();
      return;
    }
    if (domain == null) {
      Domain.find(folder)
          .ifPresent(
              ours ->
                  ours.journal()
                      .accepted(Act.FILES, "our provider now decides, in place of the stock one"));
    } else if (!namesOurProvider() && isWhole()) {
      domain.journal().accepted(Act.FILES, "the stock provider now decides, in place of ours");
      domain.close();
    } else if (!afterOwnCall) {
      domain.journal().accepted(Act.FILES);
    }
  }

  /** Takes up an externalId that another node has set. */
  private void syncProperties(Domain domain) {
    Optional<FileStamp> now = stamp(folder.resolve("properties.xml"));
    if (!now.equals(propertiesSeen)) {
      stock.sync();
      propertiesSeen = now;
      domain.setExternalId(stock.getExternalId());
    }
  }

  private boolean namesOurProvider() {
    return Files.exists(configuration)
        && new String(Limits.read(configuration), ISO_8859_1)
            .contains(PdpConfiguration.SERVER_PROVIDER);
  }

  private boolean isWhole() {
    return Files.exists(configuration) && stamp(configuration).equals(configurationSeen);
  }

  /** The files are compiled here first, so that their fault is known. */
  private void syncPolicies(Domain domain) throws IOException {
    Domain.InForce before = domain.inForce();
    PolicyFiles files = stored(domain);
    if (files.isSameAs(before.files())) {
      faulty = null;
      return;
    }
    if (faulty != null && faulty.files.isSameAs(files)) {
      throw faulty.cause;
    }
    try {
      PolicyStore.compile(files, before.root(), before.policies().engine(), before.policies());
    } catch (InputException e) {
      faulty = new Faulty(files, e);
      throw e;
    }
    stock.sync();
    if (!stored(domain).isSameAs(domain.inForce().files())) {
      touch(domain.store().folderOf(before.root().id()));
      stock.sync();
    }
  }

  /**
   * The Server goes by the times of files and folders, which a node with a slow clock leaves in the
   * past.
   */
  private static void touch(Path path) throws IOException {
    Files.setLastModifiedTime(path, FileTime.fromMillis(System.currentTimeMillis() + 1));
  }

  private static PolicyFiles stored(Domain domain) {
    Domain.InForce now = domain.inForce();
    return domain
        .store()
        .reachedFrom(now.root(), null, now.files().documents())
        .orElseThrow(
            () ->
                new InputException(
                    Location.of(domain.store().folder()),
                    "the root policy " + now.root().id() + " is gone"));
  }

  private Optional<String> lostFiles(Domain.InForce inForce) {
    List<PolicyDocument> lost = inForce.lost();
    return lost.isEmpty() || !Files.isDirectory(folder)
        ? Optional.empty()
        : Optional.of(
            lost.stream()
                .map(
                    document ->
                        "%s: version %s of %s is in force, but its file is gone; put it back or upload a later version, since a restart would use an older one"
                            .formatted(
                                document.file(), document.root().version(), document.root().id()))
                .collect(joining("\n")));
  }

  private void suspect(Domain domain, String cause, List<Path> files) {
    List<Optional<FileStamp>> stamps = files.stream().map(DomainSync::stamp).toList();
    if (suspicion == null || !suspicion.cause.equals(cause) || !suspicion.files.equals(stamps)) {
      suspicion = new Suspicion(cause, stamps, System.nanoTime());
      LOG.debug("Domain {}: perhaps still being written: {}", domain.id(), cause);
    }
    if (System.nanoTime() - suspicion.since >= GRACE.toNanos() || stock.isDown()) {
      report(domain, Optional.of(cause));
    }
  }

  private void report(Domain domain, Optional<String> cause) {
    if (stock.isDown()) {
      String whole = DOWN + cause.map(text -> ". " + text).orElse("");
      if (domain.setRefusal(Optional.of(whole))) {
        LOG.error("Domain {}: {}", domain.id(), whole);
      }
    } else if (domain.setRefusal(cause) && cause.isPresent()) {
      LOG.error(
          "Domain {}: a change is refused, and the last good policies stay in force; mend it before"
              + " the Server restarts. {}",
          domain.id(),
          cause.get());
    }
  }

  private static Optional<FileStamp> stamp(Path file) {
    try {
      return Optional.of(FileStamp.of(file));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
