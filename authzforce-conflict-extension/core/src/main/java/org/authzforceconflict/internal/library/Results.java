package org.authzforceconflict.internal.library;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.api.PolicyDiff;
import org.authzforceconflict.api.PropertyResult;
import org.authzforceconflict.api.QueryAnswer;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.query.Facet;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.query.Showing;
import org.authzforceconflict.internal.report.ChangeReport;
import org.authzforceconflict.internal.report.Page;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.spec.Breaches;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Witness;

/** The public API's results, as plain values that hold on to no analysis. */
final class Results {
  private Results() {}

  private record Diff(
      boolean equivalent, boolean mayPermitMore, List<String> witnesses, String report)
      implements PolicyDiff {
    @Override
    public String toString() {
      return report;
    }
  }

  private record Answered(
      DecisionType decision,
      Map<String, String> values,
      boolean outright,
      String condition,
      List<String> rules,
      Optional<String> witness,
      String line)
      implements QueryAnswer {
    @Override
    public String toString() {
      return line;
    }
  }

  private record Ruled(
      String name,
      boolean holds,
      boolean fails,
      Optional<String> witness,
      List<String> rules,
      String line)
      implements PropertyResult {
    @Override
    public String toString() {
      return line;
    }
  }

  static PolicyDiff of(Comparison comparison) {
    StringWriter report = new StringWriter();
    ChangeReport.write(comparison, new Page(new PrintWriter(report)));
    return new Diff(
        comparison.relation() == Comparison.Relation.EQUIVALENT,
        comparison.mayPermitMore(),
        comparison.differences().stream().flatMap(each -> witness(each.proof()).stream()).toList(),
        report.toString());
  }

  static QueryAnswer of(
      Showing showing, boolean outright, List<String> attributes, List<Facet> facets) {
    ImmutableMap.Builder<String, String> values = ImmutableMap.builder();
    Streams.forEachPair(
        attributes.stream(),
        facets.stream(),
        (name, facet) -> facet.value().ifPresent(value -> values.put(name, value)));
    String condition = outright ? "always" : showing.condition().toString();
    String with =
        Streams.zip(
                attributes.stream(), facets.stream(), (name, facet) -> name + " " + facet.phrase())
            .collect(joining(", "));
    return new Answered(
        DecisionType.fromValue(showing.decision().label()),
        values.buildOrThrow(),
        outright,
        condition,
        ids(showing.rules()),
        witness(showing.proof()),
        (with.isEmpty() ? "" : with + ": ")
            + (showing.proof().isConfirmed() ? "" : "possibly ")
            + showing.decision().label()
            + (outright ? "" : " when " + condition));
  }

  static PropertyResult of(Ruling ruling, AttributeNames names) {
    return new Ruled(
        ruling.property().name(),
        ruling.holds(),
        ruling.result() == Ruling.Result.FAILS,
        ruling.witness().map(Witness::toXml),
        ids(ruling.rules()),
        Breaches.sentence(ruling, names));
  }

  private static Optional<String> witness(Proof proof) {
    return Optional.of(proof).filter(Proof::isConfirmed).map(each -> each.witness().toXml());
  }

  private static List<String> ids(List<Element> rules) {
    return rules.stream().map(Element::id).toList();
  }
}
