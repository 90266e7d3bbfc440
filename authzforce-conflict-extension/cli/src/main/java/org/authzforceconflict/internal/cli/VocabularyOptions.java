package org.authzforceconflict.internal.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.space.Vocabulary;
import picocli.CommandLine.Option;

/** The options that say how many values attributes may have. */
final class VocabularyOptions {
  @Option(
      names = "--multi-valued",
      paramLabel = "ID",
      description =
          "An attribute that may have several values in one request. By default these are a"
              + " subject's attributes other than subject-id, and those that policies treat as"
              + " bags. Repeatable.")
  private Set<String> multiValued = new LinkedHashSet<>();

  @Option(
      names = "--single-valued",
      paramLabel = "ID",
      description = "An attribute that has at most one value. Repeatable.")
  private Set<String> singleValued = new LinkedHashSet<>();

  Vocabulary unchecked() {
    return new Vocabulary(multiValued, singleValued);
  }

  /**
   * The vocabulary. A name that no attribute of these snapshots has is refused: the user would
   * trust the wrong result.
   */
  Vocabulary vocabulary(BaseCommand command, Snapshot... snapshots) {
    Vocabulary vocabulary = unchecked();
    List<AttributeName> read =
        Arrays.stream(snapshots)
            .flatMap(snapshot -> snapshot.tree().root().reads().attributes().stream())
            .map(AttributeKey::name)
            .toList();
    for (String id : Sets.intersection(multiValued, singleValued)) {
      throw command.misuse(id + " cannot be both multi-valued and single-valued");
    }
    for (String id : vocabulary.unknownAmong(read)) {
      throw command.misuse(
          "no policy reads an attribute "
              + id
              + Spelling.nearest(id, Lists.transform(read, AttributeName::id))
                  .map(near -> "; did you mean " + near + "?")
                  .orElse(""));
    }
    return vocabulary;
  }
}
