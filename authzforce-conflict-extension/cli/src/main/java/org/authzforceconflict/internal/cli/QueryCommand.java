package org.authzforceconflict.internal.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Quoted;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.query.Query;
import org.authzforceconflict.internal.query.Showing;
import org.authzforceconflict.internal.report.QueryReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "query",
    description =
        "Show what is decided for the requests that fit a condition: each decision with its further"
            + " condition, its rules and a witness. With --list, which values get a decision.",
    footer = {
      "%nA condition:",
      "  A includes V    A in {V, W}    A is V    A is absent    A < V, <=, >, >=",
      "  A starts with V    A matches V    A shares a value with B    not, and, or, ( )",
      "%nExamples:",
      "  conflicts query examples/clinic --when 'role is nurse and type is chart'",
      "  conflicts query examples/clinic --when 'role is nurse' --list type,action"
    })
final class QueryCommand extends AnalysisCommand {
  private static final int ALL_CASES = 1_000;

  @Option(
      names = "--when",
      paramLabel = "COND",
      description = "The condition. Default: all requests.")
  private String when = "";

  @Option(
      names = "--decision",
      paramLabel = "D",
      description =
          "Only this decision: Permit, Deny, NotApplicable or Indeterminate. Default: all, and with"
              + " --list Permit.")
  private @Nullable String decision;

  @Option(
      names = "--list",
      paramLabel = "ATTR",
      split = ",",
      description =
          "List the values of these attributes that get the decision, outright or under what"
              + " further condition.")
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many rows to list. Default: ${DEFAULT-VALUE}.")
  private int limit = 1_000;

  @Option(
      names = "--all",
      description =
          "Without --list: describe each decision in up to "
              + ALL_CASES
              + " cases, not only "
              + Inquiry.CASES
              + ".")
  private boolean all;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    if (limit < 1) {
      throw misuse("--limit must be 1 or more");
    }
    Optional<Outcome> only = Optional.ofNullable(decision).map(Outcome::anyNamed);
    Condition condition = in("--when", () -> Condition.parseOrAny(when));
    Snapshot snapshot = load();
    Terms terms = Terms.of(snapshot);
    Terms.Bound bound = in("--when", () -> terms.bind(condition));
    bound
        .warnings()
        .forEach(
            warning ->
                tell(
                    "warning: --when: column " + (warning.offset() + 1) + ": " + warning.reason()));
    Query query =
        Query.of(
            snapshot,
            vocabulary.vocabulary(this, path, snapshot),
            bound.formula(),
            in(
                "--list",
                () ->
                    listed.stream()
                        .map(String::strip)
                        .map(name -> terms.named(unquoted(name)))
                        .toList()));
    QueryReport report = new QueryReport(query, condition.toString());
    progress("asking", 0, 0);
    if (listed.isEmpty()) {
      List<Outcome> wanted = only.map(List::of).orElse(Outcome.DECISIONS);
      List<Showing> found = query.decisions(wanted, List.of(), all ? ALL_CASES : Inquiry.CASES);
      return show(() -> report.toJson(wanted, found), () -> report.write(wanted, found, page()));
    }
    Outcome wanted = only.orElse(Outcome.PERMIT);
    Query.Listing listing = query.list(wanted, limit, this::progress);
    return show(() -> report.toJson(wanted, listing), () -> report.write(wanted, listing, page()));
  }

  private int show(Supplier<JsonObject> json, Runnable text) {
    if (format == Format.JSON) {
      print(json.get());
    } else {
      text.run();
    }
    return Main.DONE;
  }

  private static String unquoted(String name) {
    return name.matches("\".*\"") ? Quoted.at(name, 0).value() : name;
  }

  private static <T> T in(String option, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (ExpressionException e) {
      throw new ExpressionException(option + ": " + e.getMessage());
    }
  }
}
