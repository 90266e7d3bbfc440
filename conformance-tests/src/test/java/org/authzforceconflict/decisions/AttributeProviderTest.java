package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.Echo;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttributeProviderTest {
  @TempDir Path folder;

  private static final String EXACT = "watch=\"off\" analyze=\"false\"";
  private static final String PLAIN = EXACT + " plainProviders=\"true\"";
  static final String UNLESS_EVE =
      says(
          "unless-eve",
          "Permit",
          "",
          condition(
              apply(
                  "not",
                  apply("string-is-in", value("string", "eve"), bag(Directory.LOGIN, false)))));
  private static final String DATE = "environment/" + Xacml.CLOCK + "date:date";
  private static final String TIME = "environment/" + Xacml.CLOCK + "time:time";

  private String decide(String root, String request) throws IOException {
    Workspace.write(folder.resolve("root.xml"), root);
    try (TestPdp pdp =
        TestPdp.of("", Directory.CONFIGURATION + TestPdp.ourProvider(folder, PLAIN))) {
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

  /** Random sets of these tests, with one policy in two places, decide as on stock. */
  private void assertAsStock(
      String providers, String settings, List<String> own, Object... attributes) {
    List<String> tests =
        Stream.concat(own.stream(), Stream.of(is(ACTION, "read"), is(ACTION, "write"))).toList();
    Seeds.run(
        10,
        random -> {
          Function<String, String> policy =
              id ->
                  says(
                      id,
                      random.nextBoolean() ? "Permit" : "Deny",
                      random
                          .ints(1 + random.nextInt(2), 0, tests.size())
                          .mapToObj(tests::get)
                          .collect(joining()),
                      obligation(id, "Permit"));
          Workspace.write(folder.resolve("shared.xml"), policy.apply("shared"));
          String root =
              set(
                  "root",
                  random.nextBoolean() ? "first-applicable" : "permit-overrides",
                  "",
                  set("before", "deny-overrides", "", policyRef("shared")),
                  IntStream.range(0, 5).mapToObj(i -> policy.apply("p" + i)).collect(joining()),
                  policyRef("shared"));
          Workspace.write(folder.resolve("root.xml"), root);
          try (TestPdp ours = TestPdp.of("", providers + TestPdp.ourProvider(folder, settings));
              TestPdp stock = TestPdp.of("", providers + TestPdp.stockProvider(folder, "root"))) {
            for (String action : List.of("read", "write", "other")) {
              String request =
                  request(
                      ObjectArrays.concat(attributes, new Object[] {ACTION, action}, Object.class));
              assertThat(InMemory.summary(ours.evaluate(request)))
                  .as("%s in %s", action, root)
                  .isEqualTo(InMemory.summary(stock.evaluate(request)));
            }
          }
        });
  }

  /** Reading an attribute with an Issuer or in another datatype erases it for a provider too. */
  @ParameterizedTest
  @ValueSource(strings = {Directory.LOGIN + "@hr", "subject/login:anyURI"})
  void aPlainProviderSeesWhatItWouldOnStock(String erasing) {
    assertAsStock(
        Directory.CONFIGURATION,
        PLAIN,
        List.of(is(erasing, "ann"), is(Directory.SEEN, "eve"), is(Directory.SEEN, "none")),
        Directory.LOGIN,
        "eve");
  }

  @ParameterizedTest
  @ValueSource(strings = {Directory.LOGIN + "@hr", "subject/login:anyURI"})
  void aProvidersOwnReadErasesAnAttribute(String needed) {
    assertAsStock(
        Echo.configuration(Directory.SEEN, needed, ""),
        EXACT,
        List.of(is(Directory.LOGIN, "eve"), is(Directory.LOGIN, "bob"), is(Directory.SEEN, "bob")),
        Directory.LOGIN,
        "eve");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProviderAndAPolicyReadDifferentPartsOfTheClock(boolean providerReadsTheDate) {
    assertAsStock(
        Echo.configuration(Directory.SEEN, providerReadsTheDate ? DATE : TIME, ""),
        EXACT,
        List.of(
            providerReadsTheDate ? is(TIME, "01:02:03.456789") : is(DATE, "2001-01-01"),
            is(Directory.SEEN, "2001-01-01")),
        DATE,
        "2001-01-01");
  }

  @Test
  void oneProviderDependsOnAnotherThatAPolicyReadsInTheWrongDatatype() {
    assertAsStock(
        Echo.configuration(Directory.DEPARTMENT, Directory.LOGIN, "")
            + Echo.configuration(Directory.SEEN, Directory.DEPARTMENT, ""),
        EXACT,
        List.of(is("subject/department:anyURI", "x"), is(Directory.SEEN, "eve")),
        Directory.LOGIN,
        "eve");
  }

  /** The engine combines the set again, but keeps the first results of the policies in it. */
  @Test
  void aSharedSetIsMetAgainUnderOnlyOneApplicable() throws IOException {
    Workspace.write(
        folder.resolve("shared.xml"), set("shared", "first-applicable", "", UNLESS_EVE));
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            "first-applicable",
            "",
            setRef("shared"),
            says("asks", "Deny", is(Directory.SEEN, "bob")),
            set("one", "only-one-applicable", "", setRef("shared"))));
    String providers = Echo.configuration(Directory.SEEN, Directory.LOGIN + "@hr", "");
    for (String policies :
        List.of(TestPdp.stockProvider(folder, "root"), TestPdp.ourProvider(folder, EXACT))) {
      try (TestPdp pdp = TestPdp.of("", providers + policies)) {
        assertThat(pdp.decide(request(Directory.LOGIN, "eve"))).isEqualTo("NotApplicable");
      }
    }
  }

  @Test
  void aProviderPutsMoreInTheContextThanItIsAsked() {
    assertAsStock(
        Echo.configuration(
            Directory.SEEN, Directory.LOGIN, "also=\"" + Directory.DEPARTMENT + "\""),
        EXACT,
        List.of(is(Directory.DEPARTMENT, "eve"), is(Directory.SEEN, "bob")),
        Directory.LOGIN,
        "eve");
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
