package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import java.util.Set;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.report.ChangeReport;
import org.authzforceconflict.internal.space.AttributeNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Show which requests change their decision or obligations. The first line is equivalent,"
            + " more permissive, less permissive or incomparable.",
    footer = {
      "%nExamples:",
      "  conflicts diff old/ new/ --fail-on new-permit",
      "  conflicts diff policies policies --expression 'deny-overrides(*)'"
    })
final class DiffCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "A policy file, or a folder of them.")
  private Path oldPath = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  private Path newPath = Path.of("");

  @Option(
      names = "--fail-on",
      paramLabel = "change|new-permit",
      description = "Exit with 1 unless that is ruled out.")
  private String failOn = "";

  @Option(
      names = "--expression",
      paramLabel = "E",
      description = "A FIA expression to use in place of the root's in NEW.")
  private @Nullable String expression;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  @Mixin PolicyOptions policies = new PolicyOptions();
  @Mixin VocabularyOptions vocabulary = new VocabularyOptions();

  @Override
  public Integer call() {
    if (!Set.of("", "change", "new-permit").contains(failOn)) {
      throw misuse("--fail-on takes change or new-permit; not " + failOn);
    }
    Snapshot before = policies.load(oldPath, null, null, this);
    Snapshot after = policies.load(newPath, expression, before, this);
    progress("comparing", 0, 0);
    Comparison comparison = Comparison.of(before, after, vocabulary.common(this, before, after));
    if (format == Format.JSON) {
      print(ChangeReport.toJson(comparison));
    } else {
      ChangeReport.write(comparison, page());
    }
    AttributeNames names = comparison.after().space().names();
    if (failOn.equals("change") && comparison.relation() != Comparison.Relation.EQUIVALENT) {
      return failed(
          comparison
              .proviso()
              .filter(each -> each.relation() == Comparison.Relation.EQUIVALENT)
              .map(each -> ChangeReport.onlyIf("a change is ruled out only", each.guesses(), names))
              .orElse("a change is not ruled out"));
    }
    if (failOn.equals("new-permit") && comparison.mayPermitMore()) {
      return failed(
          comparison
              .proviso()
              .filter(each -> !each.forNoNewPermit().isEmpty())
              .map(
                  each ->
                      ChangeReport.onlyIf(
                          "a new Permit is ruled out only", each.forNoNewPermit(), names))
              .orElse("a new Permit is not ruled out"));
    }
    return Main.DONE;
  }
}
