package org.authzforceconflict.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.DocumentCache;
import org.authzforceconflict.internal.source.FileStamp;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyVersions;

/**
 * A domain's policies on disk, as {@code base64url(id)/version.xml}. It reads only what a root
 * reaches, as the stock provider does.
 */
public final class PolicyStore {
  private final Path folder;
  private final StoredReader reader;
  private final DocumentCache cache;

  /** The latest version of a policy set that fits. */
  public record Wanted(String id, Optional<PolicyVersionPatterns> versions) {
    /** This as the root of the files that it reaches, which may hold a later version of it. */
    public RootChoice among(PolicyFiles files) {
      Map<PolicyVersion, Path> reached = new HashMap<>();
      files.documents().stream()
          .filter(document -> document.root().id().equals(id))
          .forEach(document -> reached.put(document.root().version(), document.file()));
      PolicyVersion meant = new PolicyVersions<>(reached).getLatest(versions).getKey();
      return new RootChoice(
          id, meant.equals(Collections.max(reached.keySet())) ? null : meant, null, List.of());
    }

    /** The engine's patterns are equal only to themselves. */
    public boolean isSameAs(Wanted other) {
      return id.equals(other.id) && versions.toString().equals(other.versions.toString());
    }
  }

  public PolicyStore(Path folder, String suffix) {
    this.folder = folder;
    this.reader = new StoredReader(suffix);
    this.cache = new DocumentCache(reader);
  }

  public Path folder() {
    return folder;
  }

  public Path file(String id, PolicyVersion version) {
    return folderOf(id).resolve(version + reader.suffix());
  }

  /** The Server writes the name without padding, but reads it with padding too. */
  public Path folderOf(String id) {
    String padded = Base64.getUrlEncoder().encodeToString(id.getBytes(UTF_8));
    Path usual = folder.resolve(padded.replace("=", ""));
    return padded.endsWith("=")
            && Files.notExists(usual)
            && Files.isDirectory(folder.resolve(padded))
        ? folder.resolve(padded)
        : usual;
  }

  /**
   * A policy set and all that it refers to; empty if there is no such set.
   *
   * @param upload a document to take as stored already
   * @param inForce documents to take as still stored, so that no older version stands in for one
   *     whose file is lost. The Server itself deletes no version that is in force.
   */
  public synchronized Optional<PolicyFiles> reachedFrom(
      Wanted root, @Nullable PolicyDocument upload, List<PolicyDocument> inForce) {
    ListMultimap<String, PolicyDocument> held =
        Multimaps.index(inForce, document -> document.root().id());
    Map<Path, PolicyDocument> found = new TreeMap<>();
    Deque<Wanted> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Wanted wanted = open.poll();
      Map<PolicyVersion, Path> versions = versions(wanted.id);
      Map<Path, PolicyDocument> unstored = new HashMap<>();
      for (PolicyDocument document : held.get(wanted.id)) {
        if (!versions.isEmpty()
            && !versions.containsValue(document.file())
            && versions.putIfAbsent(document.root().version(), document.file()) == null) {
          unstored.put(document.file(), document);
        }
      }
      if (upload != null && upload.root().id().equals(wanted.id)) {
        versions.put(upload.root().version(), upload.file());
        unstored.put(upload.file(), upload);
      }
      latest(versions, wanted)
          .filter(file -> !found.containsKey(file))
          .map(file -> requireNonNullElseGet(unstored.get(file), () -> read(file)))
          .ifPresent(
              document -> {
                checkNames(document, inForce);
                found.put(document.file(), document);
                document
                    .root()
                    .references()
                    .filter(reference -> reference.kind() == TopLevelPolicyElementType.POLICY_SET)
                    .forEach(
                        reference ->
                            open.add(
                                new Wanted(
                                    reference.id(), Optional.of(reference.versions(document)))));
              });
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(new PolicyFiles(folder, List.copyOf(found.values()), List.of()));
  }

  /**
   * A file that says other names than it is stored under may not stop a start, but it is no change
   * to take up: it looks like one copied over another.
   */
  private static void checkNames(PolicyDocument document, List<PolicyDocument> inForce) {
    if (!inForce.isEmpty()
        && StoredReader.isMisnamed(document)
        && inForce.stream()
            .noneMatch(
                known ->
                    known.file().equals(document.file())
                        && known.fingerprint().equals(document.fingerprint()))) {
      throw new InputException(document.warnings());
    }
  }

  /**
   * Compiles a policy set; empty if there is no such set.
   *
   * @param upload a document to take as stored already
   * @param inForce whose documents count as still stored, and whose work is taken over
   */
  public Optional<Policies> load(
      Wanted root, Engine engine, @Nullable PolicyDocument upload, @Nullable Policies inForce) {
    return DeepStack.ifNeeded(
        () ->
            reachedFrom(
                    root,
                    upload,
                    inForce == null ? List.of() : inForce.outline().files().documents())
                .map(files -> compile(files, root, engine, inForce)));
  }

  public static Policies compile(
      PolicyFiles files, Wanted root, Engine engine, @Nullable Policies earlier) {
    return DeepStack.ifNeeded(
        () -> Policies.load(files, root.among(files), engine, earlier, StockPolicies.Others.NONE));
  }

  public synchronized void forgetUnread() {
    cache.forgetUnread();
  }

  /** The stored versions of a policy set. */
  public Map<PolicyVersion, Path> versions(String id) {
    Map<PolicyVersion, Path> versions = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folderOf(id))) {
      for (Path file : files) {
        reader.version(file).ifPresent(version -> versions.put(version, file));
      }
    } catch (NoSuchFileException | NotDirectoryException e) {
      return versions;
    } catch (IOException e) {
      throw new InputException(folderOf(id), e);
    }
    return versions;
  }

  private static Optional<Path> latest(Map<PolicyVersion, Path> versions, Wanted wanted) {
    return versions.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(new PolicyVersions<>(versions).getLatest(wanted.versions))
            .map(Map.Entry::getValue);
  }

  private PolicyDocument read(Path file) {
    try {
      return cache
          .read(file, FileStamp.of(file))
          .filter(document -> document.root().kind() == TopLevelPolicyElementType.POLICY_SET)
          .orElseThrow(() -> new InputException(Location.of(file), "not a PolicySet"));
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }
}
