package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.says;

import java.nio.file.Path;
import java.util.function.Function;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The diff command and its gates. */
class DiffTest {
  @TempDir Path folder;

  private Run diff(String before, String after, String gate) {
    return Run.of(
        "diff",
        Workspace.write(folder.resolve("old.xml"), before),
        Workspace.write(folder.resolve("new.xml"), after),
        "--fail-on",
        gate);
  }

  @Test
  void theGateFailsOnANewPermitAndNamesTheRules() {
    String narrow = says("p", "Permit", is(ROLE, "a"));
    String wide = says("p", "Permit", is(ROLE, "a", "b"));
    Run run = diff(narrow, wide, "new-permit");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat())
        .startsWith("more permissive")
        .contains(
            "NotApplicable becomes Permit", "now by rule p-rule (new.xml:3)", "witness role = b");
    assertThat(diff(wide, narrow, "new-permit").code()).isZero();
    assertThat(diff(wide, narrow, "change").code()).isEqualTo(1);
    assertThat(diff(wide, says("q", "Permit", is(ROLE, "b", "a")), "change").code()).isZero();
  }

  @Test
  void theGateFailsWhenItCannotRuleOneOut() {
    Function<String, String> vendor =
        name -> says("p", "Permit", "", condition(apply(name, only(ACTION))));
    Run run = diff(vendor.apply("old-test"), vendor.apply("new-test"), "new-permit");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("not confirmed");
    assertThat(
            diff(
                    vendor.apply("old-test"),
                    vendor.apply("old-test").replace("\"p\"", "\"q\""),
                    "change")
                .code())
        .isZero();
  }

  @Test
  void aLostObligationIsAChange() {
    Run run =
        diff(
            says("p", "Permit", "", obligation("log", "Permit")),
            says("p", "Permit", ""),
            "change");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("Other obligations or advice with Permit: -log");
  }
}
