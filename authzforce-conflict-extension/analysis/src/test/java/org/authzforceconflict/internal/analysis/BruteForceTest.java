package org.authzforceconflict.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * On small domains, trying every request gives the classes and conflicts that the analysis gives.
 */
@Tag("slow")
class BruteForceTest {
  private int conflictsSeen;

  @AfterEach
  void thereWasSomethingToFind() {
    assertThat(conflictsSeen).isGreaterThan(50);
  }

  @Test
  void standardAlgorithms() {
    Seeds.run(
        40, random -> compare(random, RandomPolicies.choose(random, ValueDomain.EXACT, 3), true));
  }

  @Test
  void fiaExpressionsAndResolutions() {
    Seeds.run(
        30,
        random ->
            compare(
                random,
                RandomPolicies.choose(
                    random, List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR), 3),
                true,
                Feature.FIA));
  }

  @Test
  void wideParents() {
    Seeds.run(
        10,
        random ->
            compare(
                random,
                List.of(ValueDomain.RESOURCE, ValueDomain.ACTION, ValueDomain.HOUR),
                true,
                Feature.WIDE));
  }

  @Test
  void opaqueTestsHideNothing() {
    Seeds.run(
        20,
        random ->
            compare(
                random,
                List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR),
                false,
                Feature.OPAQUE));
  }

  @Test
  @Tag("awkward")
  void awkwardValuesHideNothing() {
    Seeds.run(40, random -> compare(random, Awkward.domains(random), false, Feature.EITHER_SIDE));
  }

  private void compare(
      Random random, List<ValueDomain> domains, boolean exact, Feature... features) {
    BruteForce all = new BruteForce(domains);
    Analysis analysis =
        Analysis.of(
            InMemory.snapshot(
                new RandomPolicies(random, domains, features).policySet("root", 2, List.of())),
            all.vocabulary());
    assertThat(analysis.unanalysed()).isEmpty();
    for (Parent parent : analysis.tree().parents()) {
      List<List<Outcome>> said = all.childOutcomes(parent);
      Set<List<Integer>> classes = new HashSet<>();
      Set<List<Integer>> conflicts = new HashSet<>();
      for (int request : all.scope(parent, analysis.tree())) {
        Function<Predicate<Outcome>, List<Integer>> those =
            test ->
                IntStream.range(0, said.size())
                    .filter(child -> test.test(said.get(child).get(request)))
                    .boxed()
                    .toList();
        classes.add(those.apply(Outcome::applies));
        Lists.cartesianProduct(
                those.apply(Outcome.PERMIT::equals), those.apply(Outcome.DENY::equals))
            .forEach(pair -> conflicts.add(List.copyOf(pair)));
      }
      conflictsSeen += conflicts.size();
      CanonicalRepresentation ours = analysis.classes(parent).orElseThrow();
      List<List<Integer>> listed = ours.page(List.of(), BigInteger.ZERO, Integer.MAX_VALUE);
      List<List<Integer>> found =
          analysis.conflicts(parent).stream()
              .map(conflict -> List.of(conflict.permitIndex(), conflict.denyIndex()))
              .toList();
      assertThat(ours.count()).isEqualTo(listed.size());
      if (exact) {
        assertThat(listed).as("classes of %s", parent).containsExactlyInAnyOrderElementsOf(classes);
        assertThat(found)
            .as("conflicts of %s", parent)
            .containsExactlyInAnyOrderElementsOf(conflicts);
        assertThat(analysis.conflicts(parent))
            .allMatch(conflict -> conflict.evidence().proof().isConfirmed());
        assertThat(Iterables.limit(listed, 8))
            .allMatch(
                members ->
                    RequestClass.of(analysis.model(), parent, members)
                        .orElseThrow()
                        .proof()
                        .isConfirmed());
      } else {
        assertThat(classes).as("classes of %s", parent).allMatch(listed::contains);
        assertThat(conflicts).as("conflicts of %s", parent).allMatch(found::contains);
      }
    }
  }
}
