package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.report.DecisionText;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.Limits;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "decide",
    description = "Decide one request. The decision is the first line.",
    footer = {
      "%nExample:",
      "  conflicts decide examples/city-gis --request examples/city-gis-requests/deny/R7.xml"
          + " --explain"
    })
final class DecideCommand extends PolicyCommand {
  @Option(
      names = "--request",
      required = true,
      paramLabel = "FILE",
      description = "A XACML 3.0 request, in XML or the JSON Profile.")
  private Path request = Path.of("");

  @Option(
      names = "--explain",
      description =
          "Also show the request's class, what each child said and by which rule, and the resultant"
              + " expression.")
  private boolean explain;

  @Override
  public Integer call() {
    RequestDocument document = RequestDocument.read(request, Limits.read(request));
    Snapshot snapshot = load();
    Exchange exchange = new Exchange(policies.pdp(), snapshot, document);
    DecisionText.write(exchange.decide(), page());
    try {
      if (explain) {
        DecisionText.explain(snapshot, exchange.evaluations(), page());
      }
    } catch (IndeterminateEvaluationException refused) {
      page().row("", "The PDP refuses this request before it asks any policy.");
    }
    return Main.DONE;
  }
}
