package org.authzforceconflict.internal.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.report.Severity;

/** What {@code analyze --fail-on} names. */
record Gate(Set<FindingKind> kinds, Set<Severity> severities) {
  /** It leaves out the slips, so that a gate that names it keeps its meaning as kinds are added. */
  private static final String ANY = "any";

  private static final String ALL = "all";

  static Gate of(List<String> words, BaseCommand command) {
    Gate gate = new Gate(EnumSet.noneOf(FindingKind.class), EnumSet.noneOf(Severity.class));
    for (String word : words) {
      List<FindingKind> kinds =
          Arrays.stream(FindingKind.values())
              .filter(
                  kind ->
                      word.equals(ALL)
                          || (word.equals(ANY) && !kind.isSlip())
                          || word.equals(kind.id())
                          || word.equals(kind.id() + "s"))
              .toList();
      List<Severity> severities = open().filter(severity -> word.equals(severity.id())).toList();
      if (kinds.isEmpty() && severities.isEmpty()) {
        throw command.misuse(
            "--fail-on takes "
                + Streams.concat(
                        Stream.of(ANY, ALL),
                        open().map(Severity::id),
                        Arrays.stream(FindingKind.values()).map(FindingKind::id))
                    .collect(joining(", "))
                + "; not "
                + word);
      }
      gate.kinds.addAll(kinds);
      gate.severities.addAll(severities);
    }
    return gate;
  }

  private static Stream<Severity> open() {
    return Arrays.stream(Severity.values()).filter(Severity::isOpen);
  }

  /** The findings that fail it. */
  Stream<Finding> failing(AnalysisReport report) {
    return Stream.concat(
        report.conflicts().stream()
            .filter(
                each ->
                    each.isOpen()
                        && (kinds.contains(FindingKind.CONFLICT)
                            || severities.contains(each.severity())))
            .map(RatedConflict::asFinding),
        report.findings().stream().filter(finding -> kinds.contains(finding.kind())));
  }

  /** Whether one may have been missed. */
  boolean isInDoubt(AnalysisReport report) {
    return kinds.stream().anyMatch(report::isIncomplete)
        || (!severities.isEmpty() && report.isIncomplete(FindingKind.CONFLICT));
  }
}
