package org.authzforceconflict.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.console.FolderRepository;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.spec.SpecFile;
import org.authzforceconflict.internal.tolerant.TolerantReader;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder without pins, as {@code serve} follows it, has only its last state to go by. */
class UnpinnedFolderTest implements LiveFolder.Observer<Snapshot> {
  @TempDir Path folder;

  @Override
  public void changed(Snapshot snapshot) {}

  @Override
  public void refused(String cause) {}

  private LiveFolder<Snapshot> follow(RootChoice root) {
    return LiveFolder.ofSnapshots(
        folder, TolerantReader.INSTANCE, root, Workspace.pdp().engine(), this);
  }

  private static void assertRefuses(LiveFolder<Snapshot> live, String... cause) {
    Snapshot before = live.policies();
    live.reload();
    assertThat(live.policies()).isSameAs(before);
    assertThat(live.refusal().orElseThrow()).contains(cause);
  }

  private static List<String> afterReload(LiveFolder<Snapshot> live) {
    live.reload();
    assertThat(live.refusal()).isEmpty();
    return ids(live.policies());
  }

  private static List<String> ids(Snapshot snapshot) {
    return snapshot.tree().parents().stream().map(Parent::id).toList();
  }

  @Test
  void aPromotionIsRefusedUntilItIsMadeDeliberate() throws IOException {
    Office.write(folder, true);
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    Office.revoke(folder);
    assertRefuses(
        live, "open.xml:1: nothing refers to open any more", "root.xml:5", "delete it too");
    Files.delete(folder.resolve("open.xml"));
    assertThat(afterReload(live)).doesNotContain("open");

    Workspace.write(folder.resolve("open.xml"), says("open", "Permit", ""));
    assertRefuses(live, "refer to it from a policy set without a Target");
    Workspace.write(folder.resolve("all.xml"), set("all", "deny-overrides", "", policyRef("open")));
    assertThat(afterReload(live)).contains("open");
  }

  @Test
  void aVersionThatItsSuccessorWrapsIsNotPromoted() throws IOException {
    Workspace.write(
        folder.resolve("1.xml"), set("s", "deny-overrides", "", says("p", "Permit", "")));
    Workspace.write(
        folder.resolve("2.xml"),
        set("s", "deny-overrides", is(ROLE, "clerk"), setRef("s"))
            .replace("Version=\"1.0\"", "Version=\"2.0\"")
            .replace("Reference>s", "Reference Version=\"1.0\">s"));
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    Files.delete(folder.resolve("2.xml"));
    assertRefuses(live, "version 2.0 of s is missing");
  }

  @Test
  void aNamedRootIsNotReplacedByANamesake() {
    Office.write(folder, true);
    LiveFolder<Snapshot> live = follow(new RootChoice("root", null));
    Workspace.write(folder.resolve("stray.xml"), says("root", "Permit", ""));
    assertRefuses(live, "stray.xml:1: this would become the root in place of the PolicySet root");
  }

  @Test
  void aStrayOldVersionCannotSwitchAPolicyOff() {
    Office.write(folder, false);
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    Workspace.write(
        folder.resolve("old.xml"),
        set("root", "deny-overrides", "", policyRef("guests"))
            .replace("Version=\"1.0\"", "Version=\"0.9\""));
    assertRefuses(live, "old.xml:3", "would keep guests from applying");
  }

  @Test
  void anOverwrittenPolicyIsRefusedAndADeletedOneGoes() throws IOException {
    Office.write(folder, false);
    Workspace.write(folder.resolve("pom.xml"), "<project/>");
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    Path guests = Workspace.write(folder.resolve("sub/guests.xml"), "<Error/>");
    assertRefuses(live, "guests.xml: this held the policy guests and now holds none");
    Files.delete(guests);
    Files.delete(folder.resolve("docs-2.xml"));
    assertThat(afterReload(live)).doesNotContain("guests");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"id\": \"deny\", \"vers"})
  void jsonThatIsCutShortStopsTheStart(String text) {
    Workspace.write(Office.write(folder, false).resolve("deny.json"), text);
    assertThatThrownBy(() -> follow(RootChoice.DEFAULT))
        .hasMessageContaining("deny.json: this JSON is empty or cut short");
  }

  @Test
  void aVersionThatIsBrieflyAwayIsNotReplaced() throws Exception {
    Office.write(folder, true);
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    whileAway(folder.resolve("docs-2.xml"), live::reload);
    assertThat(live.policies().tree().files().documents()).hasSize(6);
  }

  @Test
  void aSaveInTheConsoleExcusesOnlyItsOwnFiles() throws Exception {
    Office.write(folder, false);
    try (FolderRepository console =
        new FolderRepository(
            folder,
            TolerantReader.INSTANCE,
            RootChoice.DEFAULT,
            SpecFile.of(folder),
            Workspace.pdp())) {
      Draft undo =
          console.save(adding(set("all", "deny-overrides", "", policyRef("guests"))), Act.FILES);
      assertThat(ids(console.policies())).contains("all");
      console.save(undo, Act.FILES);
      assertThat(ids(console.policies())).contains("guests").doesNotContain("all");

      Office.revoke(folder);
      console.save(adding(says("new", "Deny", "")), Act.FILES);
      assertThat(console.refusal().orElseThrow()).contains("nothing refers to open");
    }
  }

  private Draft adding(String xml) {
    return new Draft(
        "add",
        List.of(
            new Draft.FileChange(
                folder.resolve("new.xml"), Optional.empty(), Optional.of(xml.getBytes(UTF_8)))));
  }

  /** Puts the file back as soon as the action waits or ends. */
  private void whileAway(Path file, Runnable action) throws Exception {
    Path away = Files.move(file, folder.resolve(".away"));
    Thread thread = new Thread(action);
    thread.start();
    Workspace.await(
        "it has seen the folder",
        () -> !thread.isAlive() || thread.getState() == Thread.State.TIMED_WAITING);
    Files.move(away, file);
    thread.join();
  }

  @Test
  void anOldFileThatIsRewrittenWithItsSizeAndTimeIsNoticed() throws IOException {
    Path file = writeKeepingTime(folder, "a");
    Instant settled = Instant.now().plusMillis(2_100);
    Workspace.await("its stamp is trusted", () -> Instant.now().isAfter(settled));
    LiveFolder<Snapshot> live = follow(RootChoice.DEFAULT);
    writeKeepingTime(file.getParent(), "b");
    assertThat(afterReload(live)).containsExactly("b");
  }

  @Test
  void soItIsWhereFilesHaveNoChangeTime() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("p.zip"), Map.of("create", "true"))) {
      Path policies = Files.createDirectory(zip.getPath("/policies"));
      writeKeepingTime(policies, "a");
      FolderReader reader = new FolderReader(policies, StrictReader.SHARED);
      reader.read();
      writeKeepingTime(policies, "b");
      assertThat(Stream.generate(reader::read).limit(16))
          .anyMatch(files -> files.documents().get(0).root().id().equals("b"));
    }
  }

  private static Path writeKeepingTime(Path folder, String id) throws IOException {
    return Files.setLastModifiedTime(
        Files.writeString(folder.resolve("p.xml"), says(id, "Deny", "")), FileTime.fromMillis(0));
  }
}
