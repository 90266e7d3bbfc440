package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.console.Reply;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.live.Tally;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.UriUtils;

/** The page that lists the domains, with their names and conflicts. */
final class DomainIndex {
  /** How long the page waits for counts. It reloads itself while any are missing. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1">%s
      <title>Policy conflicts</title>
      <link rel="stylesheet" href="%sconsole.css">
      <main>
      <h1>Your domains</h1>
      %s
      </main>
      """;
  private static final String HEAD =
      "<table><thead><tr><th>Name<th>Id<th>Unsettled"
          + " conflicts<th>Settled<th>State</thead><tbody>\n";

  private DomainIndex() {}

  static Reply page(String home, List<HookedDomain> domains) {
    Stopwatch waited = Stopwatch.createStarted();
    long counting = counting(domains);
    while (counting > 0 && waited.elapsed().compareTo(PATIENCE) < 0) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
      counting = counting(domains);
    }
    return Reply.of(
        "text/html",
        PAGE.formatted(
            counting > 0 ? "<meta http-equiv=\"refresh\" content=\"3\">" : "",
            HtmlUtils.htmlEscape(home),
            domains.isEmpty()
                ? "<p>None."
                : domains.stream()
                    .sorted(
                        Comparator.comparing((HookedDomain domain) -> domain.externalId().isEmpty())
                            .thenComparing(DomainIndex::name, String.CASE_INSENSITIVE_ORDER))
                    .map(domain -> row(home, domain))
                    .collect(joining("\n", HEAD, "\n</table>"))));
  }

  /** Asking for a tally starts its count. */
  private static long counting(List<HookedDomain> domains) {
    return domains.stream()
        .flatMap(hooked -> hooked.domain().stream())
        .map(Domain::tracker)
        .filter(tracker -> tracker.tally().isEmpty() && tracker.canCount())
        .count();
  }

  private static String name(HookedDomain domain) {
    return domain.externalId().orElseGet(domain::id);
  }

  private static String row(String home, HookedDomain hooked) {
    Optional<Domain> domain = hooked.domain();
    Optional<Tally> tally = domain.flatMap(each -> each.tracker().tally());
    String name = HtmlUtils.htmlEscape(name(hooked), "UTF-8");
    return "<tr><td>%s<td>%s<td>%s<td>%s<td>%s"
        .formatted(
            domain.isEmpty()
                ? name
                : "<a href=\"%s/\">%s</a>"
                    .formatted(
                        HtmlUtils.htmlEscape(home + UriUtils.encodePathSegment(hooked.id(), UTF_8)),
                        name),
            HtmlUtils.htmlEscape(hooked.id(), "UTF-8"),
            tally
                .map(known -> known.unsettled() + (known.complete() ? "" : "+"))
                .orElse(
                    domain.filter(each -> each.tracker().canCount()).isPresent()
                        ? "counting…"
                        : "not counted"),
            tally.map(known -> String.valueOf(known.conflicts() - known.unsettled())).orElse(""),
            state(hooked));
  }

  private static String state(HookedDomain hooked) {
    Domain domain = hooked.domain().orElse(null);
    if (hooked.isDown()) {
      return "Down";
    }
    if (domain == null) {
      return "On the stock provider";
    }
    if (domain.refusal().isPresent()) {
      return "A change is refused";
    }
    return domain.policies() instanceof StockPolicies
        ? "In force, and cannot be analysed"
        : "In force";
  }
}
