package org.authzforceconflict.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;

/**
 * Places as code scanning takes them: always a line of a file, by a relative URI without symbolic
 * links. A URI starts from the working folder, or for a file outside that, from a named base.
 */
final class SarifLocations {
  private static final String BASE = "POLICYROOT";

  private final Path working = real(Path.of(""));
  private final Map<Path, Path> realFiles;
  private final Location standIn;
  private final Optional<String> base;

  /** For places in the policies, and in some other files. */
  SarifLocations(PolicyTree tree, List<Path> others) {
    realFiles =
        Streams.concat(
                others.stream(),
                tree.files().documents().stream().map(PolicyDocument::file),
                tree.files().leftOut().stream().map(problem -> problem.location().file()))
            .distinct()
            .collect(toMap(file -> file, SarifLocations::real));
    standIn = tree.location(tree.hasImplicitRoot() ? tree.root().children().get(0) : tree.root());
    List<Path> outside =
        realFiles.values().stream().filter(file -> !file.startsWith(working)).toList();
    base = outside.isEmpty() ? Optional.empty() : Optional.of(baseOf(outside));
  }

  /** A place that is in no policy file, as the implicit root's, is shown at the first policy. */
  JsonObject of(Location location) {
    Location shown = realFiles.containsKey(location.file()) ? location : standIn;
    Path file = requireNonNull(realFiles.get(shown.file()));
    boolean inside = file.startsWith(working);
    String from = inside ? folderUri(working) : base.orElseThrow();
    // A colon before the first slash would make a scheme of what precedes it.
    JsonObject artifact =
        Json.object(
            "uri", file.toUri().toASCIIString().substring(from.length()).replace(":", "%3A"));
    if (!inside) {
      artifact.addProperty("uriBaseId", BASE);
    }
    return Json.object(
        "physicalLocation",
        Json.object(
            "artifactLocation",
            artifact,
            "region",
            Json.object("startLine", Math.max(1, shown.line()))));
  }

  /** The run's {@code originalUriBaseIds}, if any file needs them. */
  Optional<JsonObject> bases() {
    return base.map(uri -> Json.object(BASE, Json.object("uri", uri)));
  }

  /** The Git checkout that holds the files, or else the nearest folder above them and us. */
  private String baseOf(List<Path> files) {
    return Stream.concat(
            upFrom(files.get(0)).filter(folder -> Files.exists(folder.resolve(".git"))),
            upFrom(working))
        .filter(folder -> files.stream().allMatch(file -> file.startsWith(folder)))
        .findFirst()
        .map(SarifLocations::folderUri)
        .orElse("file:///");
  }

  private static Stream<Path> upFrom(Path path) {
    return Stream.iterate(path, Objects::nonNull, Path::getParent);
  }

  private static String folderUri(Path folder) {
    return folder.toUri().toASCIIString().replaceFirst("/?$", "/");
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException gone) {
      return path.toAbsolutePath().normalize();
    }
  }
}
