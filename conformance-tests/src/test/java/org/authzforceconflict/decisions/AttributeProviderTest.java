package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttributeProviderTest {
  @TempDir Path folder;

  private String decide(String root, String request) throws IOException {
    Workspace.write(folder.resolve("root.xml"), root);
    try (TestPdp pdp =
        TestPdp.of(
            "",
            Directory.CONFIGURATION
                + TestPdp.ourProvider(folder, "watch=\"off\" analyze=\"false\""))) {
      Directory.ASKED.clear();
      return pdp.decide(request);
    }
  }

  private static String policies(IntFunction<String> target) {
    return IntStream.range(0, 20)
        .mapToObj(i -> says("p" + i, i == 3 ? "Permit" : "Deny", target.apply(i)))
        .collect(joining());
  }

  @Test
  void theClassIsLookedUpByAProvidedAttribute() throws IOException {
    assertThat(
            decide(
                set(
                    "root",
                    "deny-overrides(*)",
                    "",
                    policies(i -> is(Directory.DEPARTMENT, "v" + i))),
                request()))
        .isEqualTo("Permit");
    assertThat(Directory.ASKED).containsExactly("department");
  }

  @Test
  void aProviderIsNotAskedForWhatNoCandidateNeeds() throws IOException {
    String root =
        set(
            "root",
            "deny-overrides(*)",
            "",
            policies(i -> is(RESOURCE, "r" + i % 2) + is(Directory.CLEARANCE, "v" + i)));
    assertThat(decide(root, request(RESOURCE, "unknown"))).isEqualTo("NotApplicable");
    assertThat(Directory.ASKED).isEmpty();
    assertThat(decide(root, request(RESOURCE, "r1"))).isEqualTo("Permit");
    assertThat(Directory.ASKED).containsExactly("clearance");
  }

  @Test
  void aBrokenProviderThatTheEngineWouldNotReachDoesNoHarm() throws IOException {
    assertThat(
            decide(
                set(
                    "root",
                    "first-applicable(*)",
                    "",
                    says("first", "Permit", ""),
                    policies(i -> is(Directory.BROKEN, "v" + i))),
                request()))
        .isEqualTo("Permit");
  }

  /** Reading an attribute with an Issuer or in another datatype erases it for a provider too. */
  @Test
  void aProviderSeesWhatItWouldOnStock() {
    Seeds.run(
        40,
        random -> {
          String erasing =
              is(random.nextBoolean() ? Directory.LOGIN + "@hr" : "subject/login:anyURI", "ann");
          List<String> tests =
              List.of(
                  erasing,
                  is(ACTION, "read"),
                  is(ACTION, "write"),
                  is(Directory.SEEN, "eve"),
                  is(Directory.SEEN, "none"));
          Path file =
              Workspace.write(
                  folder.resolve("root.xml"),
                  set(
                      "root",
                      random.nextBoolean() ? "first-applicable" : "deny-overrides",
                      "",
                      IntStream.range(0, 5)
                          .mapToObj(
                              i ->
                                  says(
                                      "p" + i,
                                      random.nextBoolean() ? "Permit" : "Deny",
                                      random
                                          .ints(1 + random.nextInt(2), 0, tests.size())
                                          .mapToObj(tests::get)
                                          .collect(joining())))
                          .collect(joining())));
          try (TestPdp ours =
                  TestPdp.of(
                      "",
                      Directory.CONFIGURATION
                          + TestPdp.ourProvider(file, "watch=\"off\" analyze=\"false\""));
              TestPdp stock =
                  TestPdp.of("", Directory.CONFIGURATION + TestPdp.stockProvider(file, "root"))) {
            for (String action : List.of("read", "write", "other")) {
              String request = request(Directory.LOGIN, "eve", ACTION, action);
              assertThat(ours.decide(request))
                  .as("%s in %s", action, Workspace.read(file))
                  .isEqualTo(stock.decide(request));
            }
          }
        });
  }

  @Test
  void aProjectionSeesProvidedAttributes() throws IOException {
    assertThat(
            decide(
                set("root", "project(p, subject/department = \"v3\")", "", says("p", "Permit", "")),
                request()))
        .isEqualTo("Permit");
    assertThat(
            decide(
                set("root", "project(p, subject/department = \"v4\")", "", says("p", "Permit", "")),
                request()))
        .isEqualTo("NotApplicable");
    try (TestPdp withoutSource = TestPdp.withOurAlgorithms(folder, "root")) {
      assertThat(withoutSource.decide(request()))
          .as("it cannot ask, so it does not guess")
          .isEqualTo("Indeterminate");
      assertThat(withoutSource.decide(request(Directory.DEPARTMENT, "v4"))).isEqualTo("Permit");
    }
  }

  @Test
  void anAnalysisInsideAPdpAsksNoProvider() throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("a", "Permit", ""));
    try (TestPdp pdp = TestPdp.of("", Directory.CONFIGURATION + TestPdp.ourProvider(folder, ""))) {
      Queue<PolicyChange> changes = new ConcurrentLinkedQueue<>();
      LivePolicies.of(pdp.configuration()).addListener(changes::add);
      Directory.ASKED.clear();
      Workspace.write(
          folder.resolve("a.xml"),
          set(
              "a",
              "deny-overrides",
              "",
              says("p", "Permit", ""),
              says(
                  "d",
                  "Deny",
                  "",
                  condition(
                      apply(
                          "not",
                          apply(
                              "string-is-in",
                              value("string", "v3"),
                              bag(Directory.DEPARTMENT, false)))))));
      Workspace.await("the change is analysed", () -> !changes.isEmpty());
      assertThat(changes.peek().conflictsAppeared())
          .singleElement()
          .matches(ConflictPair::confirmed);
      assertThat(Directory.ASKED).isEmpty();
    }
  }
}
