package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.util.Optional;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

class ReferencedTest {
  /** The policies around it may read the attribute next, so it must erase what the engine would. */
  @Test
  void itReadsAllThatTheEngineWould() throws IndeterminateEvaluationException {
    Snapshot snapshot =
        InMemory.snapshot(
            set(
                "root",
                "deny-overrides",
                "",
                IntStream.range(0, 8)
                    .mapToObj(
                        i ->
                            says(
                                "p" + i,
                                "Deny",
                                anyOf(match("string-starts-with", "x", ROLE + "@hr", false))
                                    + is(ACTION, "a" + i)))
                    .collect(joining())));
    EvaluationContext context = InMemory.begin(request(ROLE, "clerk", ACTION, "read"));

    new Referenced(snapshot.rootEvaluator()).evaluate(context, Optional.empty());

    assertThat(context.getNamedAttributeValue(key(ROLE).fqn(), StandardDatatypes.STRING)).isEmpty();
  }
}
