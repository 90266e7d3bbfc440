package org.authzforceconflict.internal.live;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.hash.HashCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.StrictReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader that goes by events has, at each reading, what one that looks at every file has. */
@EnabledOnOs(OS.LINUX)
class FileEventsTest {
  private static final int FILES = FolderReader.MANY_FILES;

  @TempDir(factory = InMemoryFolder.class)
  Path scratch;

  private Path folder;
  private FileEvents events;
  private FolderReader reader;

  /** The files that the last reading opened, and whether it was told what had changed. */
  private final Set<Path> opened = new HashSet<>();

  private boolean told;
  private Consumer<Path> onOpening = file -> {};

  /** The usual temporary folder of a container is on a file system whose events are not trusted. */
  static final class InMemoryFolder implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
        throws IOException {
      return Files.createTempDirectory(Path.of("/dev/shm"), "events");
    }
  }

  private Path file(int number) {
    return folder.resolve(number % 2 == 0 ? "" : "odd").resolve("p" + number + ".xml");
  }

  private Path write(int number, String effect) throws IOException {
    Files.createDirectories(file(number).getParent());
    return Files.writeString(file(number), says("p" + number, effect, ""));
  }

  @BeforeEach
  void follow() throws IOException {
    folder =
        Files.createSymbolicLink(
            scratch.resolve("policies"), Files.createDirectory(scratch.resolve("v1")));
    for (int i = 0; i < FILES; i++) {
      write(i, "Permit");
    }
    events = FileEvents.of(folder).orElseThrow();
    reader =
        new FolderReader(
            folder,
            (file, bytes, fingerprint) -> {
              opened.add(file);
              onOpening.accept(file);
              return StrictReader.SHARED.read(file, bytes, fingerprint);
            });
    settle();
    assertThat(told).isTrue();
  }

  @AfterEach
  void stop() throws IOException {
    events.close();
  }

  private void settle() {
    IntStream.range(0, 3).forEach(unused -> read());
  }

  private PolicyFiles read() {
    opened.clear();
    return reader.read(
        folders -> {
          Optional<Set<Path>> changed = events.in(folders);
          told = changed.isPresent();
          return changed;
        });
  }

  private void assertCurrent() {
    PolicyFiles read = read();
    Map<Path, HashCode> onDisk = new HashMap<>();
    FolderReader.files(folder)
        .forEach(file -> onDisk.put(file, PolicyDocument.fingerprintOf(Limits.read(file))));
    assertThat(onDisk.keySet()).containsAll(read.skipped());
    read.skipped().forEach(onDisk::remove);
    assertThat(
            read.documents().stream()
                .collect(toMap(PolicyDocument::file, PolicyDocument::fingerprint)))
        .isEqualTo(onDisk);
  }

  @Test
  void whatWasWrittenJustBeforeAReadingIsInIt() throws IOException {
    for (int i = 0; i < 300; i++) {
      Path file = write(i, "Deny");
      read();
      assertThat(told).isTrue();
      assertThat(opened).containsExactly(file);
    }
  }

  @Test
  void onlyTheNamedFilesAreLookedAt() throws IOException {
    Path named = write(1, "Deny");
    write(2, "Deny");
    opened.clear();
    reader.read(
        folders ->
            Optional.of(Set.of(named, folder.resolve("p1.xml.tmp"), folder.resolve(".swap"))));
    assertThat(opened).containsExactly(named);
  }

  @Test
  void filesAndFoldersComeAndGo() throws Throwable {
    Path away = scratch.resolve("away");
    for (Executable change :
        List.<Executable>of(
            () -> write(FILES, "Deny"),
            () ->
                Files.move(
                    Files.writeString(folder.resolve("p.tmp"), says("p0", "Deny", "")),
                    file(0),
                    StandardCopyOption.ATOMIC_MOVE),
            () -> Files.writeString(folder.resolve("notes.txt"), ""),
            () -> Files.delete(folder.resolve("notes.txt")),
            () -> Files.writeString(file(2), request()),
            () -> write(2, "Deny"),
            () -> Files.delete(file(4)),
            () -> Files.move(folder.resolve("odd"), away),
            () -> Files.move(away, folder.resolve("moved")),
            () -> Files.writeString(folder.resolve("moved/p1.xml"), says("p1", "Deny", "")))) {
      change.execute();
      assertCurrent();
      settle();
    }
    assertThat(told).isTrue();
  }

  @Test
  void aFaultyFileIsReportedUntilItIsMended() throws IOException {
    Files.writeString(file(3), "<Policy");
    assertThatThrownBy(this::read).hasMessageContaining("p3.xml");
    write(5, "Deny");
    assertThatThrownBy(this::read).hasMessageContaining("p3.xml");
    write(3, "Deny");
    assertCurrent();
  }

  @Test
  void moreEventsThanAreKeptLoseNothing() throws IOException {
    write(0, "Deny");
    for (int i = 0; i < 600; i++) {
      Files.createFile(folder.resolve(".scratch" + i));
    }
    assertCurrent();
    assertThat(told).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatCanBeWrittenFromOutsideEndsTheTrust(boolean symbolic) throws IOException {
    Path outside = Files.writeString(scratch.resolve("outside.xml"), says("p0", "Permit", ""));
    Path link = scratch.resolve("link");
    Files.move(
        symbolic ? Files.createSymbolicLink(link, outside) : Files.createLink(link, outside),
        file(0),
        StandardCopyOption.ATOMIC_MOVE);
    settle();
    Files.writeString(outside, says("p0", "Deny", ""));
    assertCurrent();
    assertThat(told).isFalse();
  }

  private Path secondVersion() throws IOException {
    Path link = folder;
    folder = scratch.resolve("v2");
    for (int i = 0; i < FILES; i++) {
      write(i, "Deny");
    }
    folder = link;
    return scratch.resolve("v2");
  }

  private void linkTo(Path version) {
    try {
      Files.move(
          Files.createSymbolicLink(scratch.resolve("next"), version),
          folder,
          StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aFileThatWasReadWhileTheLinkWasAwayIsNotConfirmed() throws IOException {
    Path other = secondVersion();
    write(8, "Permit");
    reader.read(
        folders -> {
          Optional<Set<Path>> changed = events.in(folders);
          linkTo(other);
          return changed;
        });
    linkTo(scratch.resolve("v1"));
    assertThat(reader.confirms(events)).isFalse();
    assertCurrent();
  }

  @Test
  void norIsAWholeReadingDuringWhichItWas() throws IOException {
    Path other = secondVersion();
    write(0, "Deny");
    write(2, "Deny");
    onOpening = file -> linkTo(file.equals(file(0)) ? other : scratch.resolve("v1"));
    reader.read(folders -> events.in(folders).filter(unused -> false));
    onOpening = file -> {};
    linkTo(scratch.resolve("v1"));
    read();
    assertThat(told).isTrue();
    assertCurrent();
  }

  @Test
  void aSwappedLinkToTheFolderIsSeenAndThenFollowed() throws IOException {
    linkTo(secondVersion());
    assertCurrent();
    settle();
    write(7, "Permit");
    assertCurrent();
    assertThat(told).isTrue();
  }
}
