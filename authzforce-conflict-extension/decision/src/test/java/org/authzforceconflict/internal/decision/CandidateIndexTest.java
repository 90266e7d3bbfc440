package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.Test;

/** The index never loses a child that applies, and it does rule others out. */
class CandidateIndexTest {

  private static CandidateIndex indexOf(List<Element> rules) {
    Readers readers = new Readers(InMemory.pdp().engine(), Entanglement.NONE);
    List<Compiled> compiled =
        rules.stream()
            .<Compiled>map(each -> new CompiledRule((RuleElement) each, null, readers))
            .toList();
    return CandidateIndex.of(
        new Candidates(compiled, Lists.transform(compiled, Compiled::guard), false, readers), true);
  }

  private static CandidateIndex indexOf(int rules, IntFunction<String> target) {
    return indexOf(
        InMemory.snapshot(
                policy(
                    "p",
                    "deny-overrides",
                    "",
                    IntStream.range(0, rules)
                        .mapToObj(i -> rule("r" + i, "Deny", target.apply(i)))
                        .collect(joining())))
            .tree()
            .root()
            .children());
  }

  private static int[] find(CandidateIndex index, Map<String, List<String>> bags) {
    return index.find(Evaluation.of(InMemory.context(bags), Optional.empty()));
  }

  /** Indexes all the rules of a random set together, and returns how often one was ruled out. */
  private static int check(Random random, List<ValueDomain> domains) {
    Snapshot snapshot =
        InMemory.snapshot(
            new RandomPolicies(random, domains, Feature.WIDE, Feature.EITHER_SIDE)
                .policySet("root", 0, List.of()));
    List<Parent> policies = snapshot.tree().parents().stream().filter(Parent::holdsRules).toList();
    List<Element> rules = policies.stream().flatMap(each -> each.children().stream()).toList();
    CandidateIndex index = indexOf(rules);
    int ruledOut = 0;
    for (int i = 0; i < 30; i++) {
      Map<String, List<String>> bags = new HashMap<>();
      for (ValueDomain domain : domains) {
        bags.put(
            domain.attribute(),
            random
                .ints(List.of(0, 1, 1, 1, 2).get(random.nextInt(5)), 0, domain.values().size())
                .mapToObj(domain.values()::get)
                .toList());
      }
      List<Integer> found = Ints.asList(find(index, bags));
      assertThat(found).isSorted().doesNotHaveDuplicates();
      int position = 0;
      for (Parent parent : policies) {
        for (int child = 0; child < parent.children().size(); child++, position++) {
          if (!found.contains(position)) {
            assertThat(
                    snapshot
                        .decideChild(
                            parent, child, Evaluation.onStockEngine(InMemory.context(bags)))
                        .outcome())
                .as("%s on %s", rules.get(position), bags)
                .isEqualTo(Outcome.NOT_APPLICABLE);
            ruledOut++;
          }
        }
      }
    }
    return ruledOut;
  }

  @Test
  void whatIsRuledOutIsNotApplicableOnTheEngine() {
    List<ValueDomain> domains =
        List.of(
            ValueDomain.RESOURCE,
            ValueDomain.FOLDER,
            ValueDomain.AMOUNT,
            ValueDomain.ROLE,
            ValueDomain.HOUR);
    List<Integer> ruledOut = new ArrayList<>();
    Seeds.run(50, random -> ruledOut.add(check(random, RandomPolicies.choose(random, domains, 3))));
    assertThat(ruledOut.stream().mapToInt(count -> count).sum()).isGreaterThan(1_000);
  }

  @Test
  void eachLevelNarrowsByAnotherAttribute() {
    CandidateIndex index = indexOf(100, i -> is(RESOURCE, "r" + i / 10) + is(ROLE, "g" + i % 10));
    assertThat(find(index, Map.of(RESOURCE, List.of("r4"), ROLE, List.of("g2"))))
        .containsExactly(42);
    assertThat(find(index, Map.of(RESOURCE, List.of("r7", "r4"), ROLE, List.of("g3", "g2"))))
        .containsExactly(42, 43, 72, 73);
    assertThat(find(index, Map.of(RESOURCE, List.of("other"), ROLE, List.of("g2")))).isEmpty();
    assertThat(find(index, Map.of(RESOURCE, List.of(), ROLE, List.of("g2")))).isEmpty();
  }

  @Test
  void anOpenChildIsAlwaysFoundAndOneThatRequiresAnAttributeWhenThatIsAbsent() {
    CandidateIndex index =
        indexOf(20, i -> i == 9 ? "" : anyOf(match("string-equal", "r" + i, RESOURCE, i == 5)));
    assertThat(find(index, Map.of(RESOURCE, List.of("r12")))).containsExactly(9, 12);
    assertThat(find(index, Map.of(RESOURCE, List.of()))).containsExactly(5, 9);
    assertThat(find(index, Map.of("resource/resource:anyURI", List.of("r12"))))
        .containsExactly(5, 9);
  }

  @Test
  void twoValuesCanMeetTheTwoBoundsOfARangeThatHoldsNeither() {
    CandidateIndex index =
        indexOf(
            20,
            i ->
                anyOf(
                    match("integer-less-than", 10 * i, HOUR, false)
                        + match("integer-greater-than", 10 * i + 9, HOUR, false)));
    assertThat(find(index, Map.of(HOUR, List.of("55")))).containsExactly(5);
    assertThat(find(index, Map.of(HOUR, List.of("35", "75")))).contains(3, 4, 5, 6, 7);
  }

  @Test
  void aUnionIsAscendingAndHasNoRepeats() {
    Seeds.run(
        100,
        random -> {
          int[] a = random.ints(random.nextInt(6), 0, 9).distinct().sorted().toArray();
          int[] b = random.ints(random.nextInt(6), 0, 9).distinct().sorted().toArray();
          assertThat(Positions.union(a, b))
              .isEqualTo(Arrays.stream(Ints.concat(a, b)).distinct().sorted().toArray());
        });
  }
}
