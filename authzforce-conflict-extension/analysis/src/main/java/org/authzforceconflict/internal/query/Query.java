package org.authzforceconflict.internal.query;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * A question about the requests that fit a condition. It is not thread-safe. Its answers throw
 * {@link BudgetExceededException} if the policies are too entangled to give them.
 */
public final class Query {
  private final Formula condition;
  private final Inquiry inquiry;
  private final List<List<Facet>> facets;
  private final List<String> names;

  /**
   * Some facets, one for each listed attribute, with which requests get a decision.
   *
   * @param outright whether all of them do, whatever the guesses
   * @param outrightIf guesses under which all of them would
   */
  public record Row(
      List<Facet> facets, Showing showing, boolean outright, List<Guess> outrightIf) {}

  /** The first rows. Unless {@code complete}, there are more. */
  public record Listing(List<Row> rows, boolean complete) {}

  private Query(
      Snapshot snapshot,
      Vocabulary vocabulary,
      Formula condition,
      List<List<AttributeKey>> listed,
      Way way) {
    this.condition = condition;
    this.inquiry =
        new Inquiry(
            List.of(snapshot),
            vocabulary,
            Stream.concat(Stream.of(condition), listed.stream().map(Facet::question)).toList(),
            way);
    RequestSpace space = inquiry.widest().first().space;
    this.facets = listed.stream().map(attribute -> Facet.of(attribute, space)).toList();
    this.names =
        listed.stream()
            .map(
                keys ->
                    keys.size() == 1
                        ? space.names().of(keys.get(0))
                        : space.names().of(keys.get(0).name()))
            .toList();
  }

  /** {@code listed} are attributes as {@link Terms#named} gives them. */
  public static Query of(
      Snapshot snapshot,
      Vocabulary vocabulary,
      Formula condition,
      List<List<AttributeKey>> listed) {
    return of(snapshot, vocabulary, condition, listed, Way.DIAGRAMS);
  }

  static Query of(
      Snapshot snapshot,
      Vocabulary vocabulary,
      Formula condition,
      List<List<AttributeKey>> listed,
      Way way) {
    listed.forEach(Terms::testable);
    if (listed.stream().distinct().count() < listed.size()) {
      throw new ExpressionException("an attribute is listed twice");
    }
    return DeepStack.call(() -> new Query(snapshot, vocabulary, condition, listed, way));
  }

  public Inquiry inquiry() {
    return inquiry;
  }

  /** Those of the listed attributes. */
  public List<String> names() {
    return names;
  }

  /** Whether any request fits. */
  public boolean isMet() {
    return DeepStack.call(
        () -> inquiry.mayExist(new Sought(condition, Set.copyOf(Outcome.DECISIONS))));
  }

  /**
   * Those of some decisions that a fitting request with these facets may get, each in up to so many
   * cases. The others are ruled out.
   */
  public List<Showing> decisions(List<Outcome> wanted, List<Facet> chosen, int cases) {
    return DeepStack.call(
        () ->
            wanted.stream()
                .flatMap(
                    decision ->
                        inquiry
                            .describe(new Sought(within(chosen), Set.of(decision)), cases)
                            .stream())
                .toList());
  }

  /** Just the decisions that are not ruled out. */
  public List<Outcome> possible(List<Facet> chosen) {
    return DeepStack.call(
        () ->
            Outcome.DECISIONS.stream()
                .filter(decision -> inquiry.mayExist(new Sought(within(chosen), Set.of(decision))))
                .toList());
  }

  /** The facets that fitting requests have, of the listed attribute at a position. */
  public List<Facet> facets(int position) {
    List<Facet> found = new ArrayList<>();
    DeepStack.run(
        () -> eachWith(Set.copyOf(Outcome.DECISIONS), List.of(), facets.get(position), found::add));
    return found;
  }

  /**
   * Every mix of the listed attributes' facets with which a fitting request may get a decision, up
   * to a limit.
   */
  public Listing list(Outcome decision, int limit, Progress progress) {
    return DeepStack.call(
        () -> {
          List<Row> rows = new ArrayList<>();
          boolean complete =
              eachMix(
                  decision,
                  List.of(),
                  mix -> {
                    progress.report(
                        "listing: " + Words.count(rows.size(), "row") + " so far", 0, 0);
                    return rows.size() < limit && rows.add(row(mix, decision));
                  });
          return new Listing(List.copyOf(rows), complete);
        });
  }

  private Row row(List<Facet> mix, Outcome decision) {
    Sought others = new Sought(within(mix), Sought.otherThan(decision));
    boolean outright = !inquiry.mayExist(others);
    Showing showing =
        inquiry
            .describe(new Sought(within(mix), Set.of(decision)), Inquiry.CASES)
            .orElseThrow(BudgetExceededException::new);
    return new Row(
        mix,
        showing,
        outright && inquiry.obstacle().isEmpty(),
        outright || !showing.unless().isEmpty() ? List.of() : inquiry.toRuleOut(others));
  }

  /** Like {@link #eachWith}, for all the attributes after those that are chosen. */
  private boolean eachMix(Outcome decision, List<Facet> chosen, Predicate<List<Facet>> visitor) {
    return chosen.size() == facets.size()
        ? visitor.test(chosen)
        : eachWith(
            Set.of(decision),
            chosen,
            facets.get(chosen.size()),
            facet ->
                eachMix(
                    decision,
                    ImmutableList.<Facet>builder().addAll(chosen).add(facet).build(),
                    visitor));
  }

  /**
   * Offers those of some facets with which a request may get one of the decisions, in order, until
   * the visitor returns false. It rules them out by halves.
   */
  private boolean eachWith(
      Set<Outcome> decisions,
      List<Facet> chosen,
      List<Facet> candidates,
      Predicate<Facet> visitor) {
    if (!inquiry.mayExist(
        new Sought(
            Formula.and(
                List.of(within(chosen), Formula.or(Lists.transform(candidates, Facet::condition)))),
            decisions))) {
      return true;
    }
    int half = candidates.size() / 2;
    return half == 0
        ? visitor.test(candidates.get(0))
        : eachWith(decisions, chosen, candidates.subList(0, half), visitor)
            && eachWith(decisions, chosen, candidates.subList(half, candidates.size()), visitor);
  }

  private Formula within(List<Facet> chosen) {
    return Formula.and(
        Stream.concat(Stream.of(condition), chosen.stream().map(Facet::condition)).toList());
  }
}
