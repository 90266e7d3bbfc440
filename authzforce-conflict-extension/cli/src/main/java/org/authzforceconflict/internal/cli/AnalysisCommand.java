package org.authzforceconflict.internal.cli;

import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.model.Parent;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command that reasons about all requests, and so needs a vocabulary. */
abstract class AnalysisCommand extends PolicyCommand {
  @Mixin VocabularyOptions vocabulary = new VocabularyOptions();

  Analysis analysis() {
    Snapshot snapshot = load();
    return Analysis.of(snapshot, vocabulary.vocabulary(this, path, snapshot));
  }

  static Parent parent(Analysis analysis, @Nullable String id) {
    return id == null ? analysis.tree().root() : analysis.tree().parent(id);
  }
}
