package org.authzforceconflict.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.source.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "accept",
    description =
        "Say that a conflict, or its whole group, is as meant. It then fails no check, until its"
            + " winner changes. No policy and no decision changes.",
    footer = {
      "%nExample:",
      "  conflicts accept policies --group 3f2a9c01 --reason 'Planners are members of the public"
          + " too'"
    })
final class AcceptCommand extends AnalysisCommand {
  @Option(
      names = "--conflict",
      paramLabel = "ID",
      description = "A conflict, by the id that analyze shows. Repeatable.")
  private List<String> conflicts = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "ID",
      description = "The whole group of the conflict with this id. Repeatable.")
  private List<String> groups = new ArrayList<>();

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why it is as meant.")
  private String reason = "";

  @Option(names = "--remove", description = "Take that back.")
  private boolean remove;

  @Mixin KeepGoingOption keepGoing = new KeepGoingOption(policies);

  @Override
  public Integer call() {
    if (conflicts.isEmpty() && groups.isEmpty()) {
      throw misuse("name a conflict with --conflict ID or --group ID; analyze shows the ids");
    }
    if (remove != reason.isBlank()) {
      throw misuse(remove ? "--remove takes no --reason" : "say why it is as meant, with --reason");
    }
    Analysis analysis = keepGoing.suggesting(path, this::analysis);
    Acceptances before = Acceptances.read(Acceptances.fileFor(path));
    AnalysisReport report = AnalysisReport.ofConflicts(analysis, this::progress).with(before);
    List<RatedConflict> chosen =
        Stream.concat(
                conflicts.stream().flatMap(id -> named(report, id, false)),
                groups.stream().flatMap(id -> named(report, id, true)))
            .distinct()
            .toList();
    (remove ? before.without(chosen) : before.with(chosen, reason, "")).save();
    Names names = new Names(analysis.tree());
    page()
        .paragraph(
            (remove ? "No longer accepted: " : "Accepted as meant: ")
                + Words.count(chosen.size(), "conflict")
                + ".");
    chosen.forEach(
        each ->
            page()
                .item(
                    each.title(names)
                        + ", in "
                        + names.of(each.conflict().parent())
                        + "; "
                        + each.today(names)));
    page().paragraph("Saved in " + before.file() + ". Keep it with the policies.");
    return Main.DONE;
  }

  private Stream<RatedConflict> named(AnalysisReport report, String id, boolean withGroup) {
    List<RatedConflict> found = report.named(id, withGroup);
    if (found.isEmpty()) {
      throw misuse(
          "no conflict has the id " + id + "; run analyze with the same options to see the ids");
    }
    if (remove
        ? found.stream().allMatch(each -> each.noted().isEmpty())
        : found.get(0).conflict().settled()) {
      throw misuse("the conflict " + id + (remove ? " was not accepted" : " is settled already"));
    }
    return found.stream();
  }
}
