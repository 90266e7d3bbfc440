package org.authzforceconflict.internal.query;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Assumption;
import org.authzforceconflict.internal.space.ConditionTruth;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/**
 * On small domains, trying every request on the stock engine gives the answers that queries and
 * properties get.
 */
@Tag("slow")
class QueryTest {
  private static final List<String> WORDS = List.of("a", "b", "y", "z");
  private static final List<String> TESTS = List.of("string-equal", "a", "string-equal", "b");
  private static final ValueDomain OWNER = new ValueDomain("resource/owner:string", TESTS, WORDS);

  /**
   * Nothing is declared, so owner and hour are guessed to have one value. The requests have several
   * all the same.
   */
  private static final List<ValueDomain> DOMAINS =
      List.of(
          new ValueDomain(ROLE, TESTS, WORDS),
          OWNER,
          new ValueDomain(
              HOUR,
              List.of("integer-less-than", "8", "integer-equal", "9"),
              List.of("8", "9", "10")));

  private static final List<Said> CONDITIONS =
      List.of(
          Said.some("role", "includes a", "a"::equals),
          Said.some("role", "in {a, b}", Set.of("a", "b")::contains),
          Said.only("role", "b", "b"::equals),
          Said.absent("role"),
          Said.only("owner", "a", "a"::equals),
          Said.some("owner", "includes b", "b"::equals),
          Said.absent("owner"),
          Said.some("hour", "< 9", "8"::equals),
          Said.some("hour", ">= 9", hour -> !hour.equals("8")),
          Said.only("hour", "9", "9"::equals),
          new Said(
              "role shares a value with owner",
              request -> !Collections.disjoint(request.get("role"), request.get("owner"))));

  private final Multiset<String> seen = HashMultiset.create();

  /**
   * Random policies that read every attribute, their decisions, and the requests that an assumption
   * leaves.
   */
  private static final class World {
    final List<ValueDomain> domains;
    final List<Map<String, List<String>>> requests = new ArrayList<>();
    final BruteForce all;
    final String xml;
    final Snapshot snapshot;
    final List<Outcome> decisions;
    final Terms terms;
    final Said assumed;
    final Vocabulary vocabulary;

    World(
        Random random,
        List<ValueDomain> domains,
        List<Said> conditions,
        String more,
        Feature... features) {
      this.domains = domains;
      List<List<List<String>>> bags = Lists.transform(domains, domain -> domain.bags(true));
      this.all = BruteForce.of(Lists.transform(domains, ValueDomain::attribute), bags);
      Lists.cartesianProduct(bags)
          .forEach(
              mix ->
                  requests.add(
                      IntStream.range(0, mix.size())
                          .boxed()
                          .collect(Collectors.toMap(i -> name(domains.get(i)), mix::get))));
      String reading =
          says(
              "reading",
              "Deny",
              domains.stream()
                  .map(
                      each ->
                          anyOf(
                              match(
                                  each.tests().get(0),
                                  each.tests().get(1),
                                  each.attribute(),
                                  false)))
                  .collect(joining()));
      this.xml =
          set(
              "root",
              "first-applicable",
              "",
              more,
              new RandomPolicies(random, domains, features).policySet("main", 1, List.of()),
              reading);
      this.snapshot = InMemory.snapshot(xml);
      this.decisions = decisions(xml);
      this.terms = Terms.of(snapshot);
      this.assumed =
          random.nextInt(3) == 0
              ? Said.random(random, conditions, 2)
              : new Said("", request -> true);
      this.vocabulary =
          new Vocabulary(
              Set.of(),
              Set.of(),
              Set.of(),
              Vocabulary.Stance.GUESSES,
              List.of(new Assumption(assumed.text(), bind(assumed))),
              List.of(),
              List.of());
    }

    List<Outcome> decisions(String policies) {
      return all.results((Serializable) InMemory.unmarshal(policies)).stream()
          .map(result -> Outcome.of(result).reported())
          .toList();
    }

    Formula bind(Said said) {
      return terms.bind(Condition.parseOrAny(said.text())).formula();
    }

    List<Integer> fitting(Said when) {
      return IntStream.range(0, requests.size())
          .filter(i -> assumed.holds().and(when.holds()).test(requests.get(i)))
          .boxed()
          .toList();
    }

    Set<Outcome> decisionsOf(List<Integer> some) {
      return some.stream().map(decisions::get).collect(toSet());
    }

    Facet facetOf(int request, List<Facet> facets) {
      return Iterables.getOnlyElement(
          Iterables.filter(
              facets,
              facet ->
                  ConditionTruth.of(
                      facet.condition(),
                      key ->
                          Lists.transform(
                              requests.get(request).get(key.name().id()),
                              text -> InMemory.value(Xacml.shortName(key.datatype()), text)))));
    }

    /** A witness is a request that fits, and gets its decision from the root. */
    void check(Showing showing, Said when) {
      assertThat(showing.proof().isConfirmed()).as(showing.proof().doubt()).isTrue();
      Witness witness = showing.proof().witness();
      Map<String, List<String>> values =
          domains.stream()
              .collect(
                  Collectors.toMap(
                      QueryTest::name,
                      each ->
                          witness
                              .values()
                              .getOrDefault(Xml3.key(each.attribute()), List.of())
                              .stream()
                              .map(
                                  text ->
                                      each.type().equals("integer")
                                          ? String.valueOf(
                                              Ints.constrainToRange(Integer.parseInt(text), 8, 10))
                                          : text)
                              .toList()));
      assertThat(assumed.holds().and(when.holds()).test(values))
          .as("%s fits %s", values, when.text())
          .isTrue();
      assertThat(InMemory.decide(snapshot, witness.toXml())).isEqualTo(showing.decision().label());
    }
  }

  private static String name(ValueDomain domain) {
    return Xml3.key(domain.attribute()).name().id();
  }

  private static World world(Random random, Feature... features) {
    String ownership =
        says(
            "own",
            random.nextBoolean() ? "Permit" : "Deny",
            is(HOUR, 9),
            condition(
                apply(
                    "string-at-least-one-member-of",
                    bag(ROLE, false),
                    bag(OWNER.attribute(), false))));
    return new World(
        random, DOMAINS, CONDITIONS, random.nextInt(3) == 0 ? ownership : "", features);
  }

  private static Property property(World world, Said when, Property.Mode mode, Outcome decision) {
    return new Property(
        "it", when.text(), world.bind(when), mode, decision, Location.of(Path.of("spec")));
  }

  private static boolean holds(Property property, Set<Outcome> got) {
    return !got.isEmpty()
        && switch (property.mode()) {
          case NEVER -> !got.contains(property.decision());
          case ALWAYS -> got.equals(Set.of(property.decision()));
          case SOMETIMES -> got.contains(property.decision());
        };
  }

  @Test
  void queriesListsAndProperties() {
    Seeds.run(
        24,
        random -> {
          World world = world(random, Feature.FIA);
          for (Way way : Way.values()) {
            Said when = Said.random(random, CONDITIONS, 2);
            checkQuery(world, when, RandomPolicies.choose(random, DOMAINS, 2), way);
            checkProperties(world, when, way);
          }
        });
    assertThat(seen.elementSet())
        .contains(
            "holds",
            "fails",
            "vacuous",
            "under a guess",
            "outright",
            "not outright",
            "other",
            "range",
            "several",
            "absent");
  }

  private void checkQuery(World world, Said when, List<ValueDomain> listed, Way way) {
    List<Integer> fitting = world.fitting(when);
    Query query =
        Query.of(
            world.snapshot,
            world.vocabulary,
            world.bind(when),
            Lists.transform(listed, each -> world.terms.named(name(each))),
            way);
    List<Showing> found = query.decisions(Outcome.DECISIONS, List.of(), 3);
    assertThat(found)
        .as(when.text())
        .map(Showing::decision)
        .containsExactlyInAnyOrderElementsOf(world.decisionsOf(fitting));
    found.forEach(showing -> world.check(showing, when));

    List<List<Facet>> facets = List.of(query.facets(0), query.facets(1));
    ListMultimap<List<Facet>, Integer> byCell =
        Multimaps.index(
            fitting,
            request ->
                List.of(
                    world.facetOf(request, facets.get(0)), world.facetOf(request, facets.get(1))));
    List<Query.Row> rows = query.list(Outcome.PERMIT, Integer.MAX_VALUE, Progress.NONE).rows();
    assertThat(rows)
        .map(Query.Row::facets)
        .containsExactlyInAnyOrderElementsOf(
            Sets.filter(
                byCell.keySet(),
                cell -> world.decisionsOf(byCell.get(cell)).contains(Outcome.PERMIT)));
    for (Query.Row row : rows) {
      Set<Outcome> got = world.decisionsOf(byCell.get(row.facets()));
      assertThat(query.possible(row.facets())).containsExactlyInAnyOrderElementsOf(got);
      assertThat(row.outright()).isEqualTo(got.size() == 1);
      world.check(row.showing(), when);
      seen.add(row.outright() ? "outright" : "not outright");
      row.facets().forEach(facet -> seen.add(facet.kind().id()));
    }
  }

  private void checkProperties(World world, Said when, Way way) {
    List<Integer> fitting = world.fitting(when);
    Verifier verifier =
        new Verifier(
            new Inquiry(List.of(world.snapshot), world.vocabulary, List.of(world.bind(when)), way));
    for (Property.Mode mode : Property.Mode.values()) {
      for (Outcome decision : Outcome.DECISIONS) {
        Property property = property(world, when, mode, decision);
        Ruling ruling = verifier.rule(property);
        assertThat(ruling.result())
            .as(property.statement())
            .isEqualTo(
                holds(property, world.decisionsOf(fitting))
                    ? Ruling.Result.HOLDS
                    : Ruling.Result.FAILS);
        ruling.showing().ifPresent(showing -> world.check(showing, when));
        if (!ruling.holdsIf().isEmpty()) {
          List<Integer> within =
              fitting.stream()
                  .filter(
                      request ->
                          ruling.holdsIf().stream()
                              .allMatch(
                                  guess ->
                                      world
                                              .requests
                                              .get(request)
                                              .get(((Guess.OneValue) guess).attribute().id())
                                              .size()
                                          < 2))
                  .toList();
          assertThat(within.isEmpty() || holds(property, world.decisionsOf(within))).isTrue();
          seen.add("under a guess");
        }
        seen.add(fitting.isEmpty() ? "vacuous" : ruling.result().id());
      }
    }
  }

  @Test
  void aChangeBreaksAPropertyJustIfItBringsACounterexample() {
    Seeds.run(
        30,
        random -> {
          World world = world(random);
          String changed =
              set(
                  "top",
                  random.nextBoolean() ? "permit-overrides" : "deny-overrides",
                  "",
                  world.xml,
                  says(
                      "new",
                      random.nextBoolean() ? "Permit" : "Deny",
                      is(ROLE, "a") + is(OWNER.attribute(), "b")));
          List<Outcome> after = world.decisions(changed);
          Said when = Said.random(random, CONDITIONS, 1);
          for (Property.Mode mode : List.of(Property.Mode.NEVER, Property.Mode.ALWAYS)) {
            Property property = property(world, when, mode, Outcome.PERMIT);
            boolean breaks =
                world.fitting(when).stream()
                    .anyMatch(
                        request ->
                            holds(property, Set.of(world.decisions.get(request)))
                                && !holds(property, Set.of(after.get(request))));
            assertThat(
                    Verifier.brokenBy(
                        world.snapshot,
                        InMemory.snapshot(changed),
                        world.vocabulary,
                        List.of(property)))
                .map(Ruling::result)
                .isEqualTo(breaks ? List.of(Ruling.Result.FAILS) : List.of());
            seen.add("breaks " + breaks);
          }
        });
    assertThat(seen.elementSet()).hasSize(2);
  }

  @Test
  void conflictsKeepWithinTheAssumptions() {
    Seeds.run(
        40,
        random -> {
          World world = world(random);
          Analysis analysis = Analysis.of(world.snapshot, world.vocabulary.lifted());
          Parent main = world.snapshot.tree().parent("main");
          List<List<Outcome>> said = world.all.childOutcomes(main);
          List<Integer> requests =
              List.copyOf(
                  Sets.intersection(
                      Set.copyOf(world.all.scope(main, analysis.tree())),
                      Set.copyOf(world.fitting(world.assumed))));
          List<Integer> children = ContiguousSet.closedOpen(0, said.size()).asList();
          assertThat(analysis.conflicts(main))
              .allMatch(conflict -> conflict.evidence().proof().isConfirmed())
              .map(conflict -> List.of(conflict.permitIndex(), conflict.denyIndex()))
              .containsExactlyInAnyOrderElementsOf(
                  Iterables.filter(
                      Lists.cartesianProduct(children, children),
                      pair ->
                          requests.stream()
                              .anyMatch(
                                  request ->
                                      said.get(pair.get(0)).get(request) == Outcome.PERMIT
                                          && said.get(pair.get(1)).get(request) == Outcome.DENY)));
          seen.add("assumed " + !world.assumed.text().isEmpty(), analysis.conflicts(main).size());
        });
    assertThat(seen.count("assumed true")).isPositive();
  }

  @Test
  void opaqueTestsRuleNothingOut() {
    Seeds.run(20, random -> checkNothingIsLost(random, world(random, Feature.OPAQUE), CONDITIONS));
    assertThat(seen.count("ruled out")).isPositive();
  }

  @Test
  @Tag("awkward")
  void awkwardValuesRuleNothingOut() {
    Seeds.run(
        35,
        random -> {
          ValueDomain domain = Awkward.domain(random, "it");
          Terms terms =
              Terms.of(
                  InMemory.snapshot(
                      says(
                          "p",
                          "Permit",
                          anyOf(
                              match(
                                  domain.tests().get(0),
                                  domain.tests().get(1),
                                  domain.attribute(),
                                  false)))));
          List<Said> conditions =
              conditionsOn(domain).stream().filter(each -> binds(terms, each)).toList();
          checkNothingIsLost(
              random,
              new World(
                  random, List.of(domain, ValueDomain.FLAG), conditions, "", Feature.EITHER_SIDE),
              conditions);
        });
    assertThat(seen.count("ruled out")).isPositive();
  }

  /**
   * The engine's own function says which values pass. Conditions have an order of their own for
   * times.
   */
  private static List<Said> conditionsOn(ValueDomain domain) {
    List<Said> conditions = new ArrayList<>(List.of(Said.absent("it")));
    ImmutableMap.of("includes", "equal", "<", "less-than", ">=", "greater-than-or-equal")
        .forEach(
            (verb, function) -> {
              for (String constant :
                  Xml3.FUNCTIONS.containsKey(domain.type() + "-" + function)
                          && (verb.equals("includes") || !domain.type().equals("time"))
                      ? domain.values()
                      : List.<String>of()) {
                String test =
                    says(
                        "p",
                        "Permit",
                        "",
                        condition(
                            apply(
                                domain.type() + "-" + function,
                                only(domain.attribute()),
                                value(domain.type(), constant))));
                List<DecisionResult> results =
                    new BruteForce(domain.attribute(), Lists.transform(domain.values(), List::of))
                        .results((Serializable) InMemory.unmarshal(test));
                Predicate<String> passes =
                    text ->
                        Outcome.of(results.get(domain.values().indexOf(text))) == Outcome.PERMIT;
                conditions.add(Said.some("it", verb + " " + Values.quote(constant), passes));
                if (verb.equals("includes")) {
                  conditions.add(Said.only("it", Values.quote(constant), passes));
                }
              }
            });
    return conditions;
  }

  private static boolean binds(Terms terms, Said said) {
    try {
      terms.bind(Condition.parse(said.text()));
      return true;
    } catch (ExpressionException notForThisDatatype) {
      return false;
    }
  }

  private void checkNothingIsLost(Random random, World world, List<Said> conditions) {
    for (int i = 0; i < 3; i++) {
      Said when = Said.random(random, conditions, 2);
      List<Integer> fitting = world.fitting(when);
      Query query =
          Query.of(
              world.snapshot,
              world.vocabulary,
              world.bind(when),
              List.of(world.terms.named(name(world.domains.get(0)))));
      List<Facet> facets = query.facets(0);
      Multimaps.index(fitting, request -> world.facetOf(request, facets))
          .asMap()
          .forEach(
              (facet, requests) -> {
                List<Outcome> possible = query.possible(List.of(facet));
                assertThat(world.decisionsOf(List.copyOf(requests)))
                    .as("%s, %s", when.text(), facet.label())
                    .allMatch(possible::contains);
                seen.add("ruled out", Outcome.DECISIONS.size() - possible.size());
              });
    }
  }
}
