package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.Echo;
import org.authzforceconflict.testing.Outsider;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Another provider's policies refer to ours, and a read on one side erases what the other reads.
 */
class OutsideReferencesTest {
  private static final String ERASING = is(Directory.LOGIN + "@hr", "bob");

  @TempDir Path folder;

  private void assertNotApplicable(String inner, String... children) throws IOException {
    Path file = Workspace.write(folder.resolve("inner.xml"), inner);
    String stock = TestPdp.stockProvider(file, "").replace("<rootPolicyRef></rootPolicyRef>", "");
    for (String provider :
        List.of(stock, TestPdp.ourProvider(file, "watch=\"off\" analyze=\"false\""))) {
      try (TestPdp pdp =
          TestPdp.of(
              "",
              provider + Outsider.configuration(set("root", "first-applicable", "", children)))) {
        assertThat(pdp.decide(request(Directory.LOGIN, "eve", ACTION, "read")))
            .as(provider)
            .isEqualTo("NotApplicable");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oursSkipsNoRead(boolean inASet) throws IOException {
    String policy =
        policy(
            "inner",
            "first-applicable",
            "",
            IntStream.range(0, 8)
                .mapToObj(i -> rule("r" + i, "Deny", (i == 0 ? ERASING : "") + is(ACTION, "a" + i)))
                .collect(joining()));
    assertNotApplicable(
        inASet ? set("outer", "first-applicable", "", policy) : policy,
        inASet ? setRef("outer") : policyRef("inner"),
        says("eve", "Permit", is(Directory.LOGIN, "eve")));
  }

  /** Taken for a reference, the root would have its Target skipped. */
  @Test
  void aPdpThatIsAskedFromInsideAnotherStillHasARoot() throws IOException {
    Path outer =
        Workspace.write(
            folder.resolve("outer.xml"), says("outer", "Deny", is(Directory.SEEN, "x")));
    Path inner =
        Workspace.write(
            folder.resolve("inner.xml"),
            policy("inner", "deny-overrides", is(ACTION, "read"), rule("r", "Permit", "")));
    List<String> decisions = new ArrayList<>();
    try (TestPdp asking =
            TestPdp.of(
                "",
                Echo.configuration(Directory.SEEN, Directory.LOGIN, "")
                    + TestPdp.stockProvider(outer, "outer"));
        TestPdp asked =
            TestPdp.of(
                "",
                TestPdp.ourProvider(inner, "watch=\"off\" analyze=\"false\"")
                    + "<rootPolicyRef>inner</rootPolicyRef>")) {
      Echo.WHEN_ASKED.set(() -> decisions.add(asked.decide(request(ACTION, "write"))));
      asking.decide(request());
    } finally {
      Echo.WHEN_ASKED.remove();
    }
    assertThat(decisions).containsExactly("NotApplicable");
  }

  @Test
  void oursKeepsItsFirstResult() throws IOException {
    assertNotApplicable(
        set("inner", "first-applicable", "", AttributeProviderTest.UNLESS_EVE),
        setRef("inner"),
        says("erases", "Deny", ERASING),
        set("again", "first-applicable", "", setRef("inner")));
  }
}
