package org.authzforceconflict.internal.server;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.function.Function;
import org.authzforceconflict.internal.console.Reply;
import org.authzforceconflict.internal.live.Metrics;

/** The domains' metrics in Prometheus's text format, version 0.0.4. */
final class Prometheus {
  private final List<Row> rows;
  private final StringBuilder out = new StringBuilder();

  private record Row(String labels, Metrics metrics, boolean down) {}

  private Prometheus(List<Row> rows) {
    this.rows = rows;
  }

  static Reply text(List<HookedDomain> domains) {
    Prometheus text =
        new Prometheus(
            domains.stream()
                .flatMap(
                    hooked ->
                        hooked.domain().stream()
                            .map(
                                domain ->
                                    new Row(labels(hooked), domain.metrics(), hooked.isDown())))
                .toList());
    text.write();
    return Reply.of("text/plain; version=0.0.4", text.out.toString());
  }

  private static String labels(HookedDomain domain) {
    return "domain=" + quote(domain.id()) + ",external_id=" + quote(domain.externalId().orElse(""));
  }

  private static String quote(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  private void write() {
    head("decisions_total", "Decisions of the domain's policies, by outcome.");
    ImmutableMap.<String, Function<Metrics, Long>>of(
            "Permit",
            Metrics::getPermits,
            "Deny",
            Metrics::getDenies,
            "NotApplicable",
            Metrics::getNotApplicables,
            "Indeterminate",
            Metrics::getIndeterminates)
        .forEach(
            (decision, count) ->
                samples(
                    "decisions_total",
                    ",decision=" + quote(decision),
                    row -> count.apply(row.metrics)));
    family("reloads_total", "Changes that came into force.", row -> row.metrics.getReloads());
    family("refusals_total", "Changes that were refused.", row -> row.metrics.getRefusals());
    family("up", "Whether the domain has a PDP.", row -> row.down ? 0 : 1);
    family(
        "current",
        "Whether the domain's files are what is in force.",
        row -> row.metrics.isCurrent() ? 1 : 0);
    family(
        "policy_age_seconds",
        "Since the policies came into force on this node.",
        row -> row.metrics.getPolicyAgeSeconds());
    family(
        "unsettled_conflicts",
        "Conflicts that no resolution covers; left out until they are counted.",
        row -> row.metrics.getUnsettledConflicts());
    family("analyses_total", "Analyses that were run.", row -> row.metrics.getAnalyses());
    family(
        "analysis_seconds_total",
        "The time that they took.",
        row -> row.metrics.getAnalysisSeconds());
  }

  private void family(String name, String help, Function<Row, Number> value) {
    head(name, help);
    samples(name, "", value);
  }

  private void head(String name, String help) {
    out.append(
        "# HELP authzforce_conflict_%1$s %2$s\n# TYPE authzforce_conflict_%1$s %3$s\n"
            .formatted(name, help, name.endsWith("_total") ? "counter" : "gauge"));
  }

  /** A negative value is an unknown one. */
  private void samples(String name, String moreLabels, Function<Row, Number> value) {
    for (Row row : rows) {
      Number number = value.apply(row);
      if (number.doubleValue() >= 0) {
        out.append("authzforce_conflict_")
            .append(name)
            .append('{')
            .append(row.labels)
            .append(moreLabels)
            .append("} ")
            .append(number)
            .append('\n');
      }
    }
  }
}
