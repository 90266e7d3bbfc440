package org.authzforceconflict.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;

/** An embedded PDP whose folder changes under it. */
class WatchingTest {
  @TempDir Path folder;
  private final Queue<Object> heard = new ConcurrentLinkedQueue<>();

  private TestPdp watch(Path path, String settings) throws IOException {
    TestPdp pdp = TestPdp.of("", TestPdp.ourProvider(path, settings));
    LivePolicies.of(pdp.configuration())
        .addListener(
            new PolicyListener() {
              @Override
              public void changed(PolicyChange change) {
                heard.add(change);
              }

              @Override
              public void refused(Path location, String cause) {
                heard.add(cause);
              }
            });
    return pdp;
  }

  private static void awaitDecision(TestPdp pdp, String decision) {
    Workspace.await("the decision is " + decision, () -> pdp.decide(request()).equals(decision));
  }

  private void awaitHearing(String text) {
    Workspace.await(
        "a listener hears of " + text,
        () -> heard.stream().anyMatch(event -> event.toString().contains(text)));
  }

  private static Stream<String> ourThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("conflict-"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"events", "poll"})
  void addingEditingAndDeleting(String mode) throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("a", "Permit", ""));
    Workspace.write(folder.resolve("b.xml"), says("b", "Permit", is(ROLE, "x")));
    try (TestPdp pdp = watch(folder, "watch=\"" + mode + "\"")) {
      Path added = Workspace.write(folder.resolve("sub folder/c.xml"), says("c", "Deny", ""));
      awaitDecision(pdp, "Deny");
      awaitHearing(
          "added c; 0 classes split, 0 merged; 2 conflicts appeared (a against c, b against c)");
      FileTime stamp = Files.getLastModifiedTime(added);
      Files.setLastModifiedTime(Files.writeString(added, says("c", "Deny", is(ROLE, "y"))), stamp);
      awaitDecision(pdp, "Permit");
      Files.delete(folder.resolve("a.xml"));
      awaitDecision(pdp, "NotApplicable");
    }
    assertThat(ourThreads()).isEmpty();
  }

  @Test
  void aBadChangeKeepsTheLastGoodSnapshot() throws IOException {
    Workspace.write(
        folder.resolve("root.xml"), set("root", "d > p", "", policyRef("p"), policyRef("d")));
    Workspace.write(folder.resolve("p.xml"), says("p", "Permit", ""));
    Path deny = Workspace.write(folder.resolve("d.xml"), says("d", "Deny", ""));
    try (TestPdp pdp = watch(folder, "")) {
      Files.writeString(deny, says("d", "Deny", "").substring(0, 200));
      awaitHearing("malformed XML");
      Files.delete(deny);
      awaitHearing("dangling reference to d");
      Workspace.write(folder.resolve("root.xml"), set("root", "d > p", "", policyRef("p")));
      awaitHearing("unknown id \"d\"");
      Files.delete(folder.resolve("p.xml"));
      Workspace.write(
          folder.resolve("root.xml"),
          policy(
              "root",
              "deny-overrides",
              "",
              "<VariableDefinition VariableId=\"v\">"
                  + value("string", "")
                  + "</VariableDefinition>",
              rule("r", "Permit", is(HOUR, "x"))));
      awaitHearing("AuthzForce refuses rule r");
      assertThat(pdp.decide(request())).isEqualTo("Deny");
      assertThat(LivePolicies.of(pdp.configuration()).refusal()).isPresent();
      Workspace.write(
          folder.resolve("root.xml"),
          Workspace.read(folder.resolve("root.xml")).replace(">x<", ">1<"));
      Workspace.await("the new root permits", () -> pdp.decide(request(HOUR, 1)).equals("Permit"));
      assertThat(LivePolicies.of(pdp.configuration()).refusal()).isEmpty();
    }
  }

  @Test
  void theRootThatThePdpNamesCannotBeDeleted() throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("a", "Deny", ""));
    Workspace.write(folder.resolve("b.xml"), says("b", "Permit", ""));
    try (TestPdp pdp =
        TestPdp.of("", TestPdp.ourProvider(folder, "") + "<rootPolicyRef>b</rootPolicyRef>")) {
      assertThat(pdp.decide(request())).isEqualTo("Permit");
      Files.delete(folder.resolve("b.xml"));
      Workspace.await(
          "the deletion is refused",
          () -> LivePolicies.of(pdp.configuration()).refusal().isPresent());
      assertThat(pdp.decide(request())).isEqualTo("Permit");
    }
  }

  @Test
  void anEditorsRenameAndScratchFilesNeverOpenAGap() throws Throwable {
    Workspace.write(folder.resolve("p.xml"), says("p", "Permit", ""));
    Path deny = Workspace.write(folder.resolve("d.xml"), says("d", "Deny", ""));
    try (TestPdp pdp = watch(folder, "")) {
      assertThat(
              decisionsDuring(
                  pdp,
                  () -> {
                    for (String scratch :
                        List.of(".d.xml.swp", "#d.xml#", ".#d.xml", "d.xml.tmp", "4913")) {
                      Files.writeString(folder.resolve(scratch), "<");
                    }
                    Files.move(deny, folder.resolve("d.xml~"));
                    Thread.sleep(100);
                    Files.writeString(deny, says("d", "Deny", "", obligation("edited", "Deny")));
                    awaitHearing("modified d");
                  }))
          .isSubsetOf("Deny", "Deny edited");
    }
  }

  /**
   * Each version of the mount denies by another file, so any mix of two permits or gives the wrong
   * obligation.
   */
  @Test
  void everyRequestSeesOneWholeVersionOfASwappedMount() throws Throwable {
    for (int version = 0; version < 2; version++) {
      for (int file = 0; file < 20; file++) {
        String effect = file == version * 19 ? "Deny" : "Permit";
        Workspace.write(
            folder.resolve("..v" + version + "/p" + file + ".xml"),
            says("p" + file, effect, "", obligation("v" + version, effect)));
      }
    }
    Files.createSymbolicLink(folder.resolve("..data"), Path.of("..v0"));
    for (int file = 0; file < 20; file++) {
      Files.createSymbolicLink(
          folder.resolve("p" + file + ".xml"), Path.of("..data/p" + file + ".xml"));
    }
    try (TestPdp pdp = watch(folder, "")) {
      assertThat(
              decisionsDuring(
                  pdp,
                  () -> {
                    for (int swap = 1; swap <= 21; swap++) {
                      Files.move(
                          Files.createSymbolicLink(
                              folder.resolve("..next"), Path.of("..v" + swap % 2)),
                          folder.resolve("..data"),
                          StandardCopyOption.ATOMIC_MOVE);
                      Thread.sleep(swap * 3L);
                    }
                    Workspace.await(
                        "the last version is in force",
                        () -> pdp.evaluate(request()).getPepActions().get(0).getId().equals("v1"));
                  }))
          .contains("Deny v0")
          .isSubsetOf("Deny v0", "Deny v1");
    }
  }

  /**
   * One of two files denies at every moment, and they take turns, so a mix of two moments permits.
   */
  @ParameterizedTest
  @ValueSource(ints = {FolderReader.MANY_FILES - 1, FolderReader.MANY_FILES})
  void noLaterWriteComesIntoForceBeforeAnEarlierOne(int files) throws Throwable {
    for (int i = 0; i < files; i++) {
      Workspace.write(
          folder.resolve("p" + i + ".xml"), says("p" + i, i == 0 ? "Deny" : "Permit", ""));
    }
    try (TestPdp pdp = watch(folder, "analyze=\"false\"")) {
      assertThat(
              decisionsDuring(
                  pdp,
                  () -> {
                    Random random = new Random(1);
                    for (int turn = 1; turn <= 150; turn++) {
                      Workspace.write(
                          folder.resolve("p" + turn + ".xml"), says("p" + turn, "Deny", ""));
                      Workspace.write(
                          folder.resolve("p" + (turn - 1) + ".xml"),
                          says("p" + (turn - 1), "Permit", ""));
                      Thread.sleep(random.nextInt(3) == 0 ? 25 : 1);
                    }
                  }))
          .containsExactly("Deny");
      Workspace.write(folder.resolve("p150.xml"), says("p150", "Permit", ""));
      awaitDecision(pdp, "Permit");
    }
  }

  private static Set<String> decisionsDuring(
      TestPdp pdp, org.junit.jupiter.api.function.Executable changes) throws Throwable {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    AtomicBoolean done = new AtomicBoolean();
    DecisionRequest request = pdp.parse(request());
    Runnable decide =
        () -> {
          DecisionResult result = pdp.engine().evaluate(request);
          seen.add(
              result.getDecision().value()
                  + result.getPepActions().stream()
                      .map(action -> " " + action.getId())
                      .collect(joining()));
        };
    decide.run();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<Future<?>> running =
        Stream.<Future<?>>generate(
                () ->
                    threads.submit(
                        () -> {
                          while (!done.get()) {
                            decide.run();
                            LockSupport.parkNanos(10_000);
                          }
                        }))
            .limit(4)
            .toList();
    try {
      changes.execute();
    } finally {
      done.set(true);
      threads.shutdown();
    }
    for (Future<?> thread : running) {
      thread.get();
    }
    return seen;
  }

  @Test
  void theEnginesAdapterClosesThePdpButStillSeesChanges() throws IOException {
    Run.ok(
        "adopt",
        Workspace.write(folder.resolve("a.xml"), says("a", "Permit", "")),
        "--out",
        folder.resolve("pdp"));
    PdpEngineInoutAdapter<Request, Response> pdp =
        PdpEngineAdapters.newXacmlJaxbInoutAdapter(TestPdp.adopted(folder.resolve("pdp")));
    assertThat(ourThreads()).isEmpty();
    Workspace.write(folder.resolve("pdp/policies/b.xml"), says("b", "Deny", ""));
    Workspace.await(
        "the new policy is in force",
        () ->
            pdp.evaluate((Request) InMemory.unmarshal(request())).getResults().get(0).getDecision()
                == DecisionType.DENY);
    Workspace.await("no thread is left", () -> ourThreads().findAny().isEmpty());
  }

  @Test
  void aFailingListenerHarmsNobody() throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("a", "Permit", ""));
    try (TestPdp pdp = TestPdp.of("", TestPdp.ourProvider(folder, ""))) {
      LivePolicies.of(pdp.configuration())
          .addListener(
              change -> {
                throw new IllegalStateException();
              });
      LivePolicies.of(pdp.configuration()).addListener(heard::add);
      Workspace.write(folder.resolve("a.xml"), says("a", "Deny", ""));
      awaitHearing("modified a");
      assertThat(pdp.decide(request())).isEqualTo("Deny");
    }
  }

  @Test
  void aDecisionCacheIsWarnedOf() throws IOException {
    PrintStream stderr = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try (TestPdp plain = watch(Workspace.CITY_GIS, "");
        TestPdp cached =
            TestPdp.of(
                "",
                TestPdp.ourProvider(Workspace.CITY_GIS, "")
                    + "<decisionCache id=\"c\" xsi:type=\"t:EmptyCache\"/>")) {
      plain.decide(request());
      assertThat(log.toString(UTF_8)).doesNotContain("decision cache");
      cached.decide(request());
      assertThat(log.toString(UTF_8)).contains("This PDP has a decision cache");
    } finally {
      System.setErr(stderr);
    }
  }
}
