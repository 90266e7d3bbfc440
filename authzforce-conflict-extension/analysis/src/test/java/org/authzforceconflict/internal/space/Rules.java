package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.RequestClass;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.InMemory;

/**
 * A policy with a rule for each of some tests, and what must hold of any such policy's analysis.
 */
final class Rules {
  private Rules() {}

  /** The rules permit and deny in turn. */
  static Snapshot of(List<String> tests) {
    return InMemory.snapshot(
        withXPath(
            policy(
                "p",
                "deny-overrides",
                "",
                IntStream.range(0, tests.size())
                    .mapToObj(
                        n ->
                            rule(
                                "r" + n,
                                n % 2 == 0 ? "Permit" : "Deny",
                                "",
                                condition(tests.get(n))))
                    .collect(joining()))));
  }

  static String withXPath(String policy) {
    return policy
        .replaceFirst(
            "<Target>",
            "<PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicyDefaults><Target>")
        .replaceFirst("<Policy ", "<Policy xmlns:m=\"urn:example:records\" ");
  }

  static List<Conflict> conflicts(String permit, String deny) {
    return Analysis.of(of(List.of(permit, deny)), Vocabulary.DEFAULT).conflicts();
  }

  /** The witness of the one conflict, which the engine must have confirmed. */
  static Witness witness(String permit, String deny) {
    Proof proof = Iterables.getOnlyElement(conflicts(permit, deny)).evidence().proof();
    assertThat(proof.doubt()).as(proof.witness().toXml()).isNull();
    return proof.witness();
  }

  static Comparison compare(String before, String after, Vocabulary vocabulary) {
    return Comparison.of(of(List.of(before)), of(List.of(after)), vocabulary);
  }

  static void assertUnderstood(SymbolicModel model) {
    assertThat(model.tree().root().leaves())
        .allMatch(
            leaf -> !(leaf instanceof Formula.Opaque test) || model.space().understands(test));
  }

  /** The engine confirms every class and conflict. Returns how many conflicts there are. */
  static int assertConfirmed(Analysis analysis) {
    Parent root = analysis.tree().root();
    Stream.concat(
            analysis.listing(root).list(List.of(), BigInteger.ZERO, 100).members().stream()
                .map(
                    members ->
                        RequestClass.of(analysis.model(), root, members).orElseThrow().proof()),
            analysis.conflicts().stream().map(conflict -> conflict.evidence().proof()))
        .forEach(
            proof ->
                assertThat(proof.doubt())
                    .as(() -> Xml.print(root.frame().source().xacml()) + proof.witness().toXml())
                    .isNull());
    return analysis.conflicts().size();
  }

  /** An analysis that follows random changes finds what a new one does. */
  static void assertFollowsChanges(
      Random random, boolean allConfirmed, Supplier<String> randomTest) {
    List<String> tests = new ArrayList<>(Stream.generate(randomTest).limit(4).toList());
    Analysis running = Analysis.of(of(tests), Vocabulary.DEFAULT);
    for (int step = 0; step < 4; step++) {
      running.conflicts();
      tests.set(random.nextInt(4), randomTest.get());
      running = running.next(running.snapshot().with(of(tests).tree().files()));
      assertThat(running.conflicts())
          .allMatch(conflict -> !allConfirmed || conflict.evidence().proof().isConfirmed());
      assertThat(keys(running)).isEqualTo(keys(Analysis.of(of(tests), Vocabulary.DEFAULT)));
    }
  }

  private static Set<List<String>> keys(Analysis analysis) {
    return analysis.conflicts().stream().map(Conflict::key).collect(toSet());
  }

  static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** One or two tests, of which some are negated. */
  static String conjunction(Random random, Supplier<String> test) {
    return apply(
        "and",
        Stream.generate(() -> random.nextInt(4) == 0 ? apply("not", test.get()) : test.get())
            .limit(random.nextInt(1, 3))
            .toArray(String[]::new));
  }
}
