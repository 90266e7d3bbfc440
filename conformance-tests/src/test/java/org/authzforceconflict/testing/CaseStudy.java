package org.authzforceconflict.testing;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The seven requests of the city's map service, and what they should get. */
public final class CaseStudy {
  public static final ImmutableList<String> INTENDED =
      ImmutableList.of("Permit", "Permit", "Deny", "Permit", "Deny", "Deny", "Deny");

  private CaseStudy() {}

  /** R1 to R7. */
  public static List<Path> files() {
    return Workspace.files(Workspace.CITY_GIS_REQUESTS).stream()
        .sorted(Comparator.comparing(Path::getFileName))
        .toList();
  }

  public static List<String> requests() {
    return files().stream().map(Workspace::read).toList();
  }

  /** The three policies without the set that combines them. */
  public static Path barePolicies(Path to) {
    Stream.of("P1.xml", "P2.xml", "P3.xml")
        .forEach(
            name ->
                Workspace.write(
                    to.resolve(name), Workspace.read(Workspace.CITY_GIS.resolve(name))));
    return to;
  }
}
