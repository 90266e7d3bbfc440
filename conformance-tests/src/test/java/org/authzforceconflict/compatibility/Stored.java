package org.authzforceconflict.compatibility;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;

/** Files as users have them stored, and what their writer decided. Their README lists them. */
public final class Stored {
  private static final Path FOLDER =
      Workspace.ROOT.resolve("conformance-tests/src/test/resources/compatibility/format-1");
  private static final List<String> ATTRIBUTES = List.of(Xml3.ROLE, Xml3.ACTION, Xml3.HOUR);

  private Stored() {}

  /** Copies all of them, and returns the copy. */
  public static Path copyTo(Path folder) {
    return Workspace.copy(FOLDER, folder);
  }

  /** Checks a PDP against one column of decisions.tsv. */
  public static void assertDecidesAs(String column, Function<Request, Response> pdp) {
    List<List<String>> table =
        Workspace.read(FOLDER.resolve("decisions.tsv"))
            .lines()
            .map(Splitter.on('\t')::splitToList)
            .toList();
    int index = table.get(0).indexOf(column);
    List<List<String>> rows = table.subList(1, table.size());
    Function<List<String>, String> name = row -> row.subList(0, ATTRIBUTES.size()) + " ";
    assertThat(Lists.transform(rows, row -> name.apply(row) + summary(pdp.apply(request(row)))))
        .as(column)
        .hasSize(64)
        .containsExactlyElementsOf(Lists.transform(rows, row -> name.apply(row) + row.get(index)));
  }

  /** A cell holds an attribute's values, or "-" if it has none. */
  private static Request request(List<String> row) {
    List<Object> pairs = new ArrayList<>();
    for (int i = 0; i < ATTRIBUTES.size(); i++) {
      for (String value : Splitter.onPattern("[,-]").omitEmptyStrings().split(row.get(i))) {
        pairs.addAll(List.of(ATTRIBUTES.get(i), value));
      }
    }
    return (Request) InMemory.unmarshal(Xml3.request(pairs.toArray()));
  }

  /** The decision, then the ids of its obligations. */
  private static String summary(Response response) {
    Result result = response.getResults().get(0);
    return Stream.concat(
            Stream.of(result.getDecision().value()),
            Stream.ofNullable(result.getObligations())
                .flatMap(all -> all.getObligations().stream())
                .map(obligation -> obligation.getObligationId()))
        .collect(joining(" "));
  }
}
