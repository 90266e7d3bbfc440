package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;

/** An integer plus or minus a constant against another, held against the stock engine. */
class SumsTest {
  private static final List<String> ATTRIBUTES =
      List.of("subject/a:integer", "resource/b:integer", "resource/c:integer");
  private static final String A = only(ATTRIBUTES.get(0));
  private static final String B = only(ATTRIBUTES.get(1));

  private static String randomTest(Random random) {
    List<String> sides = new ArrayList<>(ATTRIBUTES.stream().map(Xml3::only).toList());
    Collections.shuffle(sides, random);
    for (int side = 0; side < 2; side++) {
      String constant =
          value("integer", Rules.pick(random, List.of(1, 1, 2, -2, Integer.MIN_VALUE)));
      sides.set(
          side,
          switch (random.nextInt(7)) {
            case 0 -> apply("integer-add", sides.get(side), constant);
            case 1 -> apply("integer-add", constant, sides.get(side));
            case 2 -> apply("integer-subtract", sides.get(side), constant);
            case 3 -> side == 1 ? constant : sides.get(side);
            default -> sides.get(side);
          });
    }
    return apply(
        Rules.pick(random, TwoAttributes.functions("integer")), sides.get(0), sides.get(1));
  }

  @Test
  void randomPoliciesAreExact() {
    List<List<String>> bags =
        Stream.concat(
                Stream.of(List.<String>of()),
                IntStream.of(
                        -2,
                        -1,
                        0,
                        1,
                        2,
                        3,
                        5,
                        Integer.MAX_VALUE,
                        Integer.MAX_VALUE - 1,
                        Integer.MIN_VALUE,
                        Integer.MIN_VALUE + 1)
                    .mapToObj(n -> List.of("" + n)))
            .toList();
    BruteForce requests = BruteForce.of(ATTRIBUTES, Collections.nCopies(3, bags));
    AtomicInteger conflicts = new AtomicInteger();
    Seeds.run(
        15,
        random -> {
          Analysis analysis =
              Analysis.of(
                  Rules.of(
                      Stream.generate(() -> Rules.conjunction(random, () -> randomTest(random)))
                          .limit(3)
                          .toList()),
                  new Vocabulary(Set.of(), Set.of("a", "b", "c")));
          Rules.assertUnderstood(analysis.model());
          Agreement.ofDiagrams(analysis.model(), analysis.tree().root(), requests, n -> n);
          conflicts.addAndGet(Rules.assertConfirmed(analysis));
        });
    assertThat(conflicts).hasPositiveValue();
  }

  @Test
  void onlyAnOverflowMakesASumLessThanItsPart() {
    String above = apply("integer-greater-than", A, B);
    assertThat(
            Rules.witness(
                    above,
                    apply("integer-less-than", apply("integer-add", A, value("integer", 1)), B))
                .values())
        .containsValue(List.of("" + Integer.MAX_VALUE));
    assertThat(
            Rules.conflicts(
                above,
                apply("integer-less-than", A, apply("integer-subtract", B, value("integer", 1)))))
        .isEmpty();
  }

  @Test
  void besideABagASumStaysOpaque() {
    String sum = apply("integer-equal", apply("integer-add", A, value("integer", 1)), B);
    SymbolicModel model =
        SymbolicModel.of(
            Rules.of(List.of(sum, apply("integer-is-in", A, bag(ATTRIBUTES.get(2), false)))),
            Vocabulary.DEFAULT);
    assertThat(
            model.tree().root().leaves().stream()
                .map(leaf -> model.space().understands((Formula.Opaque) leaf)))
        .containsExactly(false, true);
  }

  @Test
  void aNameAsTheEndOfAConstant() {
    List<String> names =
        List.of(
            "CN=a,OU=b\\,c,O=d", "ou=B\\,C, o=D", "O=d", "CN=a", "OU=b,O=d", "CN=a+UID=x,O=d", "");
    List<String> tests = new ArrayList<>();
    for (String name : names) {
      tests.add(apply("x500Name-match", only("subject/n:x500Name"), value("x500Name", name)));
      tests.add(apply("x500Name-equal", only("subject/n:x500Name"), value("x500Name", name)));
    }
    Analysis analysis = Analysis.of(Rules.of(tests), Vocabulary.DEFAULT);
    Rules.assertUnderstood(analysis.model());
    Agreement.ofDiagrams(
        analysis.model(),
        analysis.tree().root(),
        new BruteForce("subject/n:x500Name", names.stream().map(List::of).toList()),
        names::get);
    assertThat(Rules.assertConfirmed(analysis)).isGreaterThan(names.size());
  }
}
