package org.authzforceconflict.internal.tables;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.authzforceconflict.internal.condition.Sizes;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.ConditionTruth;
import org.authzforceconflict.internal.space.Vocabulary;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Finds the real requests that an analysis leaves out, which are those that its vocabulary is wrong
 * about.
 */
public final class Misfits {
  private Misfits() {}

  /**
   * A warning for each attribute with one value, and each assumption, that rows go against.
   * Assumptions on what no table has are passed over.
   */
  public static List<Problem> in(
      Population population,
      Vocabulary vocabulary,
      Predicate<AttributeName> hasOneValue,
      Terms terms) {
    List<Problem> found = new ArrayList<>();
    for (AttributeName attribute : Sets.filter(terms.attributes(), hasOneValue::test)) {
      against(
              population,
              Formula.not(Formula.or(terms.keys(attribute).stream().map(Sizes::several).toList())),
              terms.names().of(attribute) + " has at most one value")
          .ifPresent(found::add);
    }
    vocabulary
        .assumptions()
        .forEach(each -> against(population, each.formula(), each.text()).ifPresent(found::add));
    return found;
  }

  private static Optional<Problem> against(Population population, Formula claim, String text) {
    Set<Formula> tests = new HashSet<>();
    claim.collectLeaves(tests);
    Set<AttributeName> read =
        tests.stream()
            .flatMap(test -> test.reads().stream())
            .map(AttributeKey::name)
            .collect(toSet());
    List<Table> tables =
        population.tables().stream()
            .filter(table -> !Collections.disjoint(table.columns(), read))
            .toList();
    if (tables.isEmpty()
        || !tables.stream()
            .flatMap(table -> table.columns().stream())
            .collect(toSet())
            .containsAll(read)) {
      return Optional.empty();
    }
    List<Table.Row> first = List.of();
    long count = 0;
    for (List<Table.Row> rows : Lists.cartesianProduct(Lists.transform(tables, Table::rows))) {
      if (!ConditionTruth.of(
          claim,
          key -> rows.stream().<AttributeValue>flatMap(row -> row.values(key).stream()).toList())) {
        first = count++ == 0 ? rows : first;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Problem(
                first.get(0).location(),
                "%s%s against what the analysis assumes, so it says nothing of their requests: %s"
                    .formatted(
                        String.join(" with ", Lists.transform(first, Table.Row::name)),
                        count == 1 ? " goes" : " and " + (count - 1) + " more go",
                        text)));
  }
}
