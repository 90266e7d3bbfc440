package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Beans;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The MXBean of an embedded PDP. */
class MetricsTest {
  @TempDir Path folder;

  private long number(String attribute) {
    return Beans.number("Policies", folder, attribute);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<rootPolicyRef>root</rootPolicyRef>"})
  void itCountsDecisionsChangesAndConflicts(String rootRef) throws IOException {
    String broken =
        says(
            "broken",
            "Deny",
            is(ROLE, "odd"),
            condition(apply("integer-equal", only(HOUR), value("integer", 1))));
    String children =
        says("p", "Permit", is(ROLE, "clerk", "guest")) + says("d", "Deny", is(ROLE, "guest"));
    Path file =
        Workspace.write(
            folder.resolve("root.xml"), set("root", "deny-overrides", "", children, broken));
    try (TestPdp pdp = TestPdp.of("", TestPdp.ourProvider(folder, "") + rootRef)) {
      Stream.of(
              "clerk", "clerk", "clerk", "clerk", "guest", "guest", "guest", "other", "other",
              "odd")
          .forEach(role -> pdp.decide(request(ROLE, role)));
      assertThat(number("Analyses")).as("nothing has called for one").isZero();
      Workspace.await("the conflicts are counted", () -> number("UnsettledConflicts") == 2);
      assertThat(
              Stream.of("Permits", "Denies", "NotApplicables", "Indeterminates").map(this::number))
          .as("replayed witnesses are no decisions")
          .containsExactly(4L, 3L, 2L, 1L);

      Workspace.write(file, "<PolicySet");
      Workspace.await("the fault is counted", () -> number("Refusals") == 1);
      assertThat(Beans.attribute("Policies", folder, "Current")).isEqualTo(false);
      double age = (Double) Beans.attribute("Policies", folder, "PolicyAgeSeconds");
      long before = System.nanoTime();
      Workspace.write(file, set("root", "deny-overrides", "", children));
      Workspace.await("the change is counted", () -> number("UnsettledConflicts") == 1);
      assertThat(number("Reloads")).isEqualTo(1);
      assertThat(age).isPositive();
      assertThat((Double) Beans.attribute("Policies", folder, "PolicyAgeSeconds"))
          .isLessThan((System.nanoTime() - before) / 1e9);
      assertThat((Double) Beans.attribute("Policies", folder, "AnalysisSeconds")).isPositive();
    }
    assertThat(Beans.exists("Policies", folder)).isFalse();
  }

  @Test
  void aPdpThatIsUsedAfterItWasClosedShowsAgainAndASecondOneGetsItsOwnName() throws IOException {
    Workspace.write(folder.resolve("p.xml"), says("p", "Permit", ""));
    try (TestPdp pdp = TestPdp.ours(folder)) {
      pdp.engine().close();
      pdp.decide(request());
      try (TestPdp second = TestPdp.ours(folder)) {
        second.decide(request());
        assertThat(number("Permits")).isEqualTo(1);
        assertThat(number("UnsettledConflicts")).as("analyze is off").isEqualTo(-1);
      }
      assertThat(number("Analyses")).isZero();
    }
  }
}
