package org.authzforceconflict.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs links and POSIX permissions")
class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void makesFoldersAndLeavesNothingElseBehind() throws IOException {
    Path file = folder.resolve("a/b/p.xml");
    AtomicFiles.write(file, "a longer text");
    AtomicFiles.write(file, "é");
    assertThat(Files.readString(file)).isEqualTo("é");
    assertThat(file.getParent().toFile().list()).containsExactly("p.xml");
  }

  /** The second name stands for a reader that has the file open. */
  @Test
  void theOldFileIsReplacedAndNeverWrittenTo() throws IOException {
    Path file = Files.writeString(folder.resolve("p.xml"), "old");
    Path held = Files.createLink(folder.resolve("held"), file);
    AtomicFiles.write(file, "new");
    assertThat(file).hasContent("new");
    assertThat(held).hasContent("old");
  }

  @Test
  void keepsALinkAndThePermissionsOfItsTarget() throws IOException {
    Path file = Files.writeString(folder.resolve("p.xml"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.xml"), file);
    AtomicFiles.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void whatIsInTheWayIsNamedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("p.xml"), "old");
    assertThatThrownBy(() -> AtomicFiles.write(folder, "new"))
        .isInstanceOf(InputException.class)
        .hasMessage(folder + ": not a regular file");
    assertThatThrownBy(() -> AtomicFiles.write(file.resolve("q.xml"), "new"))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith(file + " is in the way");
    assertThat(file).hasContent("old");
  }

  @ParameterizedTest
  @CsvSource({
    "policies, true",
    "policies/not/yet, true",
    "link/not/yet, true",
    "other/../policies/p, true",
    "policies2, false",
    "policies/../p, false",
    "., false"
  })
  void beingWithinGoesByRealPaths(String path, boolean within) throws IOException {
    Path policies = Files.createDirectory(folder.resolve("policies"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), policies);
    assertThat(AtomicFiles.isWithin(folder.resolve(path), policies)).isEqualTo(within);
    assertThat(AtomicFiles.isWithin(folder.resolve(path), link)).isEqualTo(within);
  }

  @Test
  void aBackupTakesNoNameThatIsInUseEvenByABrokenLink() throws IOException {
    Path file = folder.resolve("p.xml");
    assertThat(Files.createFile(AtomicFiles.backupFor(file))).hasFileName("p.xml.bak");
    Files.createSymbolicLink(folder.resolve("p.xml.bak2"), folder.resolve("nowhere"));
    assertThat(AtomicFiles.backupFor(file)).hasFileName("p.xml.bak3");
  }

  @Test
  void aScratchFileIsNewEachTimeAndNoPolicy() {
    Path file = folder.resolve("p.xml");
    Path scratch = AtomicFiles.scratchFor(file);
    assertThat(scratch).hasParentRaw(folder).isNotEqualTo(AtomicFiles.scratchFor(file));
    assertThat(Formats.accepts(scratch)).isFalse();
  }
}
