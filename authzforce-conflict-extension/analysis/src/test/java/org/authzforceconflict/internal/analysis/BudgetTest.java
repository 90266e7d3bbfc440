package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.stream.IntStream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;

/** A diagram that would blow up stops at the budget, and the solver takes over. */
class BudgetTest {
  private static final int PAIRS = 26;

  private static String has(String attribute) {
    return apply(
        "string-is-in", value("string", "x"), bag("subject/" + attribute + ":string", false));
  }

  /**
   * All the a's are met before any b, which is the worst order for "a0 and b0, or a1 and b1, or
   * ...".
   */
  @Test
  void theSolverFindsTheConflictsAndDecisionsGoOn() {
    String order =
        says(
            "order",
            "Permit",
            "",
            condition(
                apply(
                    "and",
                    IntStream.range(0, PAIRS).mapToObj(i -> has("a" + i)).collect(joining()))));
    String tangle =
        says(
            "tangle",
            "Deny",
            "",
            condition(
                apply(
                    "or",
                    IntStream.range(0, PAIRS)
                        .mapToObj(i -> apply("and", has("a" + i), has("b" + i)))
                        .collect(joining()))));
    Snapshot snapshot =
        InMemory.snapshot(
            set(
                "root",
                "deny-overrides",
                "",
                order,
                tangle,
                says("yes", "Permit", ""),
                says("no", "Deny", is(ROLE, "a"))));
    Analysis analysis = Analysis.of(snapshot, Vocabulary.DEFAULT);
    assertThat(analysis.model().outcomes().tryOf(snapshot.tree().root().children().get(1)))
        .isEmpty();
    assertThat(analysis.unanalysed()).isEmpty();
    assertThat(analysis.conflicts())
        .allMatch(conflict -> conflict.evidence().proof().isConfirmed())
        .map(conflict -> String.join(" ", conflict.key()))
        .containsExactly("root order tangle", "root order no", "root yes tangle", "root yes no");
    assertThat(
            InMemory.decide(snapshot, request("subject/a7:string", "x", "subject/b7:string", "x")))
        .isEqualTo("Deny");
    assertThat(
            InMemory.decide(snapshot, request("subject/a7:string", "x", "subject/b8:string", "x")))
        .isEqualTo("Permit");
  }
}
