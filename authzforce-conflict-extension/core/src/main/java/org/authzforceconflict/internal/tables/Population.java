package org.authzforceconflict.internal.tables;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.diagram.Cores;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;

/**
 * Real subjects, resources and actions. Each triple of them is a request.
 *
 * @param environment what all those requests have besides
 * @param now the PDP's clock for all of them
 */
public record Population(
    Table subjects, Table resources, Table actions, Optional<Table> environment, Instant now) {
  private static final String TASK = "deciding for each subject";

  /** Throws {@link InputException} if two tables have one attribute. */
  public Population {
    Map<AttributeName, Path> first = new HashMap<>();
    tables(subjects, resources, actions, environment)
        .forEach(
            table ->
                table
                    .columns()
                    .forEach(
                        column -> {
                          Path other = first.put(column, table.file());
                          if (other != null) {
                            throw new InputException(
                                Location.of(table.file()),
                                column.withCategory()
                                    + " has a column in "
                                    + other
                                    + " too; keep one of them");
                          }
                        }));
  }

  /** One request, by the positions of its rows. */
  public record Triple(int subject, int resource, int action) {}

  private record Request(
      ImmutableMap<AttributeFqn, AttributeBag<?>> getNamedAttributes, Instant getCreationTimestamp)
      implements DecisionRequest {
    @Override
    public ImmutableMap<String, XdmNode> getExtraContentsByCategory() {
      return ImmutableMap.of();
    }

    @Override
    public boolean isApplicablePolicyIdListReturned() {
      return false;
    }
  }

  List<Table> tables() {
    return tables(subjects, resources, actions, environment);
  }

  private static List<Table> tables(
      Table subjects, Table resources, Table actions, Optional<Table> environment) {
    return Stream.concat(Stream.of(subjects, resources, actions), environment.stream()).toList();
  }

  public long size() {
    return (long) subjects.rows().size() * resources.rows().size() * actions.rows().size();
  }

  /**
   * Goes through the triples on all cores. {@code progress} hears of each subject.
   *
   * @param work what to make of one, on any thread
   * @param taker gets those results on this thread, in the tables' order
   */
  public <T> void forEach(
      Progress progress, BiFunction<Triple, DecisionRequest, T> work, Consumer<T> taker) {
    int count = subjects.rows().size();
    progress.report(TASK, 0, count);
    Cores.inOrder(
        count,
        subject -> ofSubject(subject, work),
        (results, subject) -> {
          results.forEach(taker);
          progress.report(TASK, subject + 1, count);
        });
  }

  private <T> List<T> ofSubject(int subject, BiFunction<Triple, DecisionRequest, T> work) {
    Map<AttributeFqn, AttributeBag<?>> common =
        environment.map(table -> table.rows().get(0).bags()).orElse(Map.of());
    List<T> results = new ArrayList<>();
    for (int resource = 0; resource < resources.rows().size(); resource++) {
      for (int action = 0; action < actions.rows().size(); action++) {
        results.add(
            work.apply(
                new Triple(subject, resource, action),
                new Request(
                    ImmutableMap.<AttributeFqn, AttributeBag<?>>builderWithExpectedSize(16)
                        .putAll(common)
                        .putAll(subjects.rows().get(subject).bags())
                        .putAll(resources.rows().get(resource).bags())
                        .putAll(actions.rows().get(action).bags())
                        .buildOrThrow(),
                    now)));
      }
    }
    return results;
  }

  public List<String> names(Triple triple) {
    return List.of(
        subjects.rows().get(triple.subject).name(),
        resources.rows().get(triple.resource).name(),
        actions.rows().get(triple.action).name());
  }

  /** What the policies read that no table has, in a sentence; empty if there is nothing. */
  public Optional<String> lacking(Terms terms) {
    List<AttributeName> lacked =
        terms.attributes().stream()
            .filter(name -> tables().stream().noneMatch(table -> table.columns().contains(name)))
            .toList();
    List<String> absent =
        lacked.stream().filter(name -> !name.isClock()).map(terms.names()::of).toList();
    List<String> clauses = new ArrayList<>();
    if (!absent.isEmpty()) {
      clauses.add(
          "no table has "
              + Words.some(absent, 12)
              + ", which the policies read, so the requests lack "
              + (absent.size() == 1 ? "it" : "them"));
    }
    if (absent.size() < lacked.size()) {
      clauses.add("the policies read the clock, so the decisions are those of this moment");
    }
    return clauses.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", clauses));
  }
}
