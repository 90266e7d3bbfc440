package org.authzforceconflict.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Policies that other people wrote. */
class PublicPoliciesTest {
  @TempDir Path folder;

  static Path kmarket(Path to) {
    Workspace.files(Workspace.data("policies/wso2-is/samples")).stream()
        .filter(file -> file.toString().contains("kmarket"))
        .forEach(file -> AtomicFiles.write(to.resolve(file.getFileName()), Limits.read(file)));
    return to;
  }

  @ParameterizedTest
  @CsvSource({
    "continue-a/continue-a-xacml3.xml, 315",
    "xpa/conference3, 14",
    "xpa/fedora-rule3, 13",
    "xpa/pluto3, 20",
    "kmarket, 12"
  })
  void everyConflictIsConfirmed(String path, int conflicts) {
    Run run =
        Run.ok(
            "analyze",
            path.equals("kmarket") ? kmarket(folder) : Workspace.data("policies/" + path),
            "--format",
            "json");
    assertThat(run.rows("conflicts", "certainty")).hasSize(conflicts).containsOnly("confirmed");
    assertThat(run.objects("unanalysed")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmarket", "altinn/resources", "altinn/apps/brg/rrh-innrapportering"})
  void anExportHasNoConflictAndPermitsNothingNew(String name) {
    Path source =
        name.equals("kmarket")
            ? kmarket(folder.resolve("kmarket"))
            : Workspace.data("policies/" + name);
    Path export = folder.resolve("export.xml");
    Run.ok("export", source, "--out", export);
    assertThat(Run.ok("analyze", export, "--format", "json").objects("conflicts")).isEmpty();
    assertThat(
            Run.ok("diff", source, export, "--format", "json")
                .rows("changes", "to", "certainty", "witness"))
        .noneMatch(change -> change.matches("(?s)(Permit|Deny|NotApplicable) confirmed.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmarket", "continue"})
  void theFirstConflictIsSettled(String name) {
    Path policies =
        name.equals("kmarket")
            ? kmarket(folder)
            : Workspace.write(
                folder.resolve("continue.xml"),
                Workspace.read(Workspace.data("policies/continue-a/continue-a-xacml3.xml")));
    JsonObject first = Run.ok("analyze", policies, "--format", "json").objects("conflicts").get(0);
    Run.ok(
        "resolve",
        policies,
        "--parent",
        first.get("parent").getAsString(),
        "--class",
        first.get("permit") + ", " + first.get("deny") + ", ...",
        "--winner",
        "deny",
        "--write");
    assertThat(
            Run.ok("analyze", policies, "--format", "json")
                .rows("conflicts", "settled", "permit", "deny"))
        .contains(
            "true " + first.get("permit").getAsString() + " " + first.get("deny").getAsString());
  }

  /** The witness goes as XML to a PDP that has only the one child, and nothing of ours. */
  @Test
  void witnessesHoldOnAPlainPdp() throws IOException {
    Analysis analysis =
        Analysis.of(
            Workspace.snapshot(Workspace.data("policies/continue-a/continue-a-xacml3.xml")),
            Vocabulary.DEFAULT);
    for (Conflict conflict :
        Lists.partition(
                analysis.conflicts().stream().filter(each -> !each.parent().holdsRules()).toList(),
                10)
            .stream()
            .map(ten -> ten.get(0))
            .toList()) {
      for (Element child : List.of(conflict.permit(), conflict.deny())) {
        Workspace.write(
            folder.resolve("child.xml"), Xml.print(((Parent) child).frame().source().xacml()));
        try (TestPdp stock = TestPdp.stock(folder, child.id())) {
          assertThat(stock.decide(conflict.evidence().proof().witness().toXml()))
              .isEqualTo(child == conflict.permit() ? "Permit" : "Deny");
        }
      }
    }
  }
}
