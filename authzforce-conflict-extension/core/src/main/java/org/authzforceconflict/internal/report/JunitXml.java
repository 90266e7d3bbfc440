package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.common.xml.XmlEscapers;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.witness.Witness;

/**
 * A verification as the XML that CI tools read from JUnit. What fails is a failure, and what is
 * unknown an error, so that neither passes.
 */
final class JunitXml {
  private JunitXml() {}

  static String of(VerifyReport report) {
    List<VerifyReport.Check> checks = report.checks();
    StringBuilder xml =
        new StringBuilder(
            Xml.DECLARATION + "<testsuites name=\"conflicts verify\"" + counts(checks) + ">\n");
    Multimaps.index(checks, VerifyReport.Check::group)
        .asMap()
        .forEach(
            (group, members) -> {
              xml.append(
                  "  <testsuite name=\"" + group + "\"" + counts(members) + " skipped=\"0\">\n");
              members.forEach(check -> xml.append(testCase(check)));
              xml.append(
                  "    <system-out>"
                      + text(notes(report, group))
                      + "</system-out>\n  </testsuite>\n");
            });
    return xml.append("</testsuites>").toString();
  }

  private static String counts(Collection<VerifyReport.Check> checks) {
    Multiset<Ruling.Result> results =
        checks.stream()
            .map(VerifyReport.Check::result)
            .collect(ImmutableMultiset.toImmutableMultiset());
    return " tests=\""
        + checks.size()
        + "\" failures=\""
        + results.count(Ruling.Result.FAILS)
        + "\" errors=\""
        + results.count(Ruling.Result.UNKNOWN)
        + "\"";
  }

  private static String testCase(VerifyReport.Check check) {
    String start =
        "    <testcase classname=\""
            + check.group()
            + "\" name=\""
            + Xml.escape(check.name())
            + "\"";
    if (check.result() == Ruling.Result.HOLDS) {
      return start + "/>\n";
    }
    return start
        + ">\n      <%1$s type=\"%2$s\" message=\"%3$s\">%4$s</%1$s>\n    </testcase>\n"
            .formatted(
                check.result() == Ruling.Result.FAILS ? "failure" : "error",
                check.result().id(),
                Xml.escape(check.reason()),
                text(
                    Stream.of(
                            Stream.of("at: " + check.location()),
                            check.details().stream(),
                            check.witness().map(Witness::toXml).stream())
                        .flatMap(lines -> lines)));
  }

  private static Stream<String> notes(VerifyReport report, String group) {
    Names names = new Names(report.model().tree());
    return group.equals("properties")
        ? Assumptions.of(report.model()).lines().stream().map(line -> "Assumed: " + line)
        : report.unexercised().stream()
            .map(
                each ->
                    "Not exercised: "
                        + names.withPlace(each.rule())
                        + ": "
                        + report.suggestion(each));
  }

  private static String text(Stream<String> lines) {
    return XmlEscapers.xmlContentEscaper().escape(lines.collect(joining("\n")));
  }
}
