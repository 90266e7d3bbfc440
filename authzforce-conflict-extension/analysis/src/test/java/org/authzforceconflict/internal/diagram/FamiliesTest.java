package org.authzforceconflict.internal.diagram;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

/** Families against plain sets of sets. */
class FamiliesTest {
  private static final Comparator<List<Integer>> SMALLEST_FIRST =
      Comparator.<List<Integer>>comparingInt(List::size)
          .thenComparing(Comparators.lexicographical(Comparator.<Integer>naturalOrder()));

  private final Families families = new Families(new Diagrams());

  private static List<Set<Integer>> randomSets(Random random, Integer... labels) {
    return Stream.generate(
            () -> Arrays.stream(labels).filter(label -> random.nextBoolean()).collect(toSet()))
        .limit(random.nextInt(10))
        .toList();
  }

  private Family familyOf(List<Set<Integer>> sets) {
    return families.union(sets.stream().map(families::single).toList());
  }

  private static List<List<Integer>> inOrder(Stream<Set<Integer>> sets) {
    return sets.map(each -> each.stream().sorted().toList())
        .distinct()
        .sorted(SMALLEST_FIRST)
        .toList();
  }

  private void assertIs(Family family, Stream<Set<Integer>> sets) {
    List<Set<Integer>> expected = sets.distinct().toList();
    assertThat(family.page(BigInteger.ZERO, Integer.MAX_VALUE))
        .isEqualTo(inOrder(expected.stream()));
    assertThat(family.count()).isEqualTo(expected.size());
    assertThat(family).isSameAs(familyOf(Lists.reverse(expected)));
  }

  @Test
  void noSetIsNotTheEmptySet() {
    assertThat(families.union(List.of())).isSameAs(Family.NONE);
    assertThat(families.product(List.of())).isSameAs(Family.UNIT);
    assertThat(Family.NONE.page(BigInteger.ZERO, 5)).isEmpty();
    assertThat(Family.UNIT.page(BigInteger.ZERO, 5)).containsExactly(List.of());
  }

  @Test
  void unionsAndProductsOfInterleavedLabels() {
    Seeds.run(
        200,
        random -> {
          List<Set<Integer>> even = randomSets(random, 0, 2, 4);
          List<Set<Integer>> odd = randomSets(random, 1, 3, 5);
          List<Family> both = List.of(familyOf(even), familyOf(odd));
          assertIs(families.union(both), Stream.concat(even.stream(), odd.stream()));
          assertIs(
              families.product(both),
              even.stream().flatMap(a -> odd.stream().map(b -> Sets.union(a, b))));
        });
  }

  @Test
  void forgettingAndRequiringLabels() {
    Seeds.run(
        200,
        random -> {
          List<Set<Integer>> sets = randomSets(random, 0, 1, 2, 3, 4);
          Set<Integer> labels = random.ints(random.nextInt(3), 0, 6).boxed().collect(toSet());
          assertIs(
              families.forget(familyOf(sets), labels),
              sets.stream().map(each -> Sets.difference(each, labels)));
          assertIs(
              families.holding(familyOf(sets), labels),
              sets.stream().filter(each -> each.containsAll(labels)));
        });
  }

  @Test
  void everyPageIsASliceOfTheWholeList() {
    Seeds.run(
        50,
        random -> {
          List<Set<Integer>> sets = randomSets(random, 0, 1, 2, 3, 4);
          for (int offset = 0; offset <= sets.size(); offset++) {
            int limit = random.nextInt(4);
            assertThat(familyOf(sets).page(BigInteger.valueOf(offset), limit))
                .isEqualTo(inOrder(sets.stream()).stream().skip(offset).limit(limit).toList());
          }
        });
  }

  @Test
  void moreSetsThanALongCountsArePagedFromTheirEnd() {
    List<Integer> labels = IntStream.range(0, 70).boxed().toList();
    Family all =
        families.product(
            labels.stream().map(label -> familyOf(List.of(Set.of(), Set.of(label)))).toList());
    assertThat(all.count()).isEqualTo(BigInteger.TWO.pow(70));
    assertThat(all.page(all.count().subtract(BigInteger.TWO), 5))
        .containsExactly(labels.subList(1, 70), labels);
  }
}
