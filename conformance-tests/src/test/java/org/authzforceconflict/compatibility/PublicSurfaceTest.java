package org.authzforceconflict.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What programs may rely on is exactly what the listing says. */
class PublicSurfaceTest {
  private static final String LISTING =
      "conformance-tests/src/test/resources/compatibility/public-surface.txt";

  @TempDir Path folder;

  @Test
  void nothingIsRemovedAndEverythingIsListed() throws Exception {
    SortedSet<String> found = new TreeSet<>();
    Samples samples = new Samples(folder);
    JavaSurface.addTo(found);
    ConfigurationSurface.addTo(found, samples);
    CommandSurface.addTo(found, samples);
    ConsoleSurface.addTo(found, samples);
    SortedSet<String> listed =
        new TreeSet<>(
            Workspace.read(Workspace.ROOT.resolve(LISTING))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList());
    String faults =
        section(
                "Programs may rely on these, and they are gone or changed. Bring them back:",
                Sets.filter(
                    Sets.difference(listed, found), line -> !found.contains(line + ", repeatable")))
            + section(
                "These are new. If every later release is to keep them, add them to "
                    + LISTING
                    + ":",
                Sets.filter(
                    Sets.difference(found, listed), line -> !JsonFields.isImplied(line, found)));
    assertThat(faults).withFailMessage(() -> faults).isEmpty();
  }

  private static String section(String heading, Set<String> lines) {
    return lines.isEmpty() ? "" : "\n" + heading + "\n" + String.join("\n", lines) + "\n";
  }
}
