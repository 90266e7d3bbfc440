package org.authzforceconflict.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.base.Joiner;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;

/** The access review, and the real requests of each conflict. */
class AccessTest {
  @TempDir Path folder;

  private Run run(Path tables, Object... command) {
    return Run.of(
        Stream.concat(
                Stream.of(command),
                Stream.of("subjects", "resources", "actions")
                    .flatMap(name -> Stream.of("--" + name, tables.resolve(name + ".csv"))))
            .toArray());
  }

  /** Writes a row for each bag, and returns each row's part of a request. */
  private List<List<Object>> table(String name, ValueDomain domain) {
    List<List<String>> bags = domain.bags(true).stream().limit(12).toList();
    AttributeKey key = Xml3.key(domain.attribute());
    Workspace.write(
        folder.resolve(name + ".csv"),
        "name,"
            + key.name().id()
            + "\n"
            + IntStream.range(0, bags.size())
                .mapToObj(i -> i + "," + String.join("|", bags.get(i)) + "\n")
                .collect(joining()));
    return Lists.transform(
        bags,
        bag -> bag.stream().flatMap(text -> Stream.<Object>of(domain.attribute(), text)).toList());
  }

  @Test
  void eachTripleIsDecidedAsByTheStockEngine() {
    Multiset<String> seen = HashMultiset.create();
    Seeds.run(
        8,
        random -> {
          List<ValueDomain> domains =
              List.of(
                  random.nextBoolean()
                      ? ValueDomain.ROLE
                      : random.nextBoolean() ? ValueDomain.MAIL : ValueDomain.QUIRKY.get(0),
                  random.nextBoolean() ? ValueDomain.SCORE : ValueDomain.PATH,
                  ValueDomain.ACTION);
          List<List<List<Object>>> parts =
              List.of(
                  table("subjects", domains.get(0)),
                  table("resources", domains.get(1)),
                  table("actions", domains.get(2)));
          RandomPolicies generator =
              new RandomPolicies(random, domains, RandomPolicies.Feature.OPAQUE);
          List<Path> sides =
              Stream.of("old", "new")
                  .map(
                      name ->
                          Workspace.write(
                              folder.resolve(name + ".xml"),
                              generator.policySet("root", 1, List.of())))
                  .toList();
          List<String> permitted = new ArrayList<>(List.of("subject,resource,action,decision"));
          List<String> changed = new ArrayList<>(permitted);
          try (TestPdp old = TestPdp.stock(sides.get(0));
              TestPdp now = TestPdp.stock(sides.get(1))) {
            for (List<Integer> rows :
                Lists.cartesianProduct(
                    Lists.transform(
                        parts, table -> ContiguousSet.closedOpen(0, table.size()).asList()))) {
              DecisionRequest request =
                  now.parse(
                      request(
                          IntStream.range(0, 3)
                              .boxed()
                              .flatMap(i -> parts.get(i).get(rows.get(i)).stream())
                              .toArray()));
              String decision = now.engine().evaluate(request).getDecision().value();
              String line = Joiner.on(',').join(rows) + "," + decision;
              permitted.addAll(decision.equals("Permit") ? List.of(line) : List.of());
              changed.addAll(
                  decision.equals(old.engine().evaluate(request).getDecision().value())
                      ? List.of()
                      : List.of(line));
              seen.add(decision);
            }
          }
          assertThat(run(folder, "access", sides.get(1)).out().lines()).isEqualTo(permitted);
          assertThat(run(folder, "access", sides.get(1), "--against", sides.get(0)).out().lines())
              .isEqualTo(changed);
        });
    assertThat(seen.elementSet()).hasSize(4);
  }

  @Test
  void aNameStaysTextInASpreadsheet() {
    Workspace.write(
        folder.resolve("subjects.csv"),
        "subject-id,role\n=1+1,a\n+1,a\n-1,a\n@x,a\n\"o,\"\"k\",a\n");
    Workspace.write(folder.resolve("resources.csv"), "resource-id\n=r\n");
    Workspace.write(folder.resolve("actions.csv"), "action-id\nread\n");
    assertThat(
            run(
                    folder,
                    "access",
                    Workspace.write(folder.resolve("p.xml"), says("p", "Permit", is(ROLE, "a"))))
                .out()
                .lines()
                .skip(1)
                .map(line -> line.replace(",'=r,read,Permit", "")))
        .containsExactly("'=1+1", "'+1", "'-1", "'@x", "\"o,\"\"k\"");
  }

  @Test
  void conflictsWithRealRequestsComeFirst() {
    List<JsonObject> conflicts =
        run(Workspace.CLINIC_TABLES, "analyze", Workspace.CLINIC, "--format", "json")
            .objects("conflicts");
    Function<JsonObject, String> row =
        each ->
            each.get("permit").getAsString()
                + " "
                + each.get("deny").getAsString()
                + " "
                + each.getAsJsonObject("touches").get("subjects").toString().replace("\"", "");
    assertThat(Lists.transform(conflicts, row::apply).subList(0, 4))
        .containsExactly(
            "care safeguards [doctor-1,doctor-2,doctor-3,nurse-2,nurse-3]",
            "care privacy [doctor-1,doctor-3,nurse-2,nurse-3,pharmacist-1]",
            "office safeguards [nurse-3,clerk-1]",
            "emergency privacy []");

    Path emergency = Workspace.write(folder.resolve("environment.csv"), "emergency\nTRUE\n");
    assertThat(
            row.apply(
                run(
                        Workspace.CLINIC_TABLES,
                        "analyze",
                        Workspace.CLINIC,
                        "--format",
                        "json",
                        "--environment",
                        emergency)
                    .objects("conflicts")
                    .get(0)))
        .isEqualTo("emergency privacy [doctor-1,doctor-3,nurse-1,nurse-2,nurse-3]");
  }

  @Test
  void aRowAgainstTheSpecGetsAWarningAndABadCellStopsAll() {
    Path tables = Workspace.copy(Workspace.CLINIC_TABLES, folder);
    Path subjects = tables.resolve("subjects.csv");
    Workspace.write(subjects, Workspace.read(subjects) + "auditor-2,auditor|clerk,,false|true\n");
    assertThat(run(tables, "access", Workspace.CLINIC).err())
        .contains(
            "subjects.csv:15: auditor-2 goes against what the analysis assumes",
            "not (role includes auditor",
            "suspended has at most one value");
    Workspace.write(subjects, Workspace.read(subjects).replace("false|true", "maybe"));
    run(tables, "access", Workspace.CLINIC)
        .assertRefused("subjects.csv:15: row 15, column D (suspended)");
    Run.of("access", Workspace.CLINIC, "--subjects", subjects).assertRefused("go together");
  }
}
