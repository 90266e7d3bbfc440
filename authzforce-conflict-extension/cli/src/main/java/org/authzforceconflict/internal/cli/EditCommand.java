package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.Preview;
import org.authzforceconflict.internal.report.ChangeReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A command that drafts a change to one parent, shows what it would do, and saves it if told to.
 */
abstract class EditCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "PATH", description = "A policy file, or a folder of them.")
  Path path = Path.of("");

  @Option(
      names = "--parent",
      paramLabel = "ID",
      description = "The policy set or policy whose children are meant. Default: the root.")
  @Nullable String parentId;

  @Option(names = "--write", description = "Save the change. Without this it is only shown.")
  boolean write;

  @Mixin PolicyOptions policies = new PolicyOptions();
  @Mixin VocabularyOptions vocabulary = new VocabularyOptions();

  Analysis analysis() {
    Snapshot snapshot = policies.load(path, null, null, this);
    return Analysis.of(snapshot, vocabulary.vocabulary(this, path, snapshot));
  }

  int finish(Analysis analysis, Draft draft) {
    if (draft.files().isEmpty()) {
      page().line("The policies say that already; nothing to change.");
      return Main.DONE;
    }
    Preview preview =
        Preview.of(analysis, draft, policies.reader()).against(vocabulary.specFile(path));
    if (write) {
      draft.save();
    }
    ChangeReport.write(preview, page());
    page().line(write ? "Saved." : "Nothing was saved; add --write to save it.");
    return Main.DONE;
  }
}
