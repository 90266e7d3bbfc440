package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/**
 * The operators in a real PDP, over rules Y and Y2 (Permit), N (Deny), X (NotApplicable), and EY
 * and EN, which fail.
 */
class FiaDecisionTest {
  @TempDir Path folder;

  private static String rules(String text) {
    String failing = anyOf(match("string-equal", "x", ROLE, true));
    Map<String, String> targets =
        ImmutableMap.of(
            "Y", "", "Y2", "", "N", "", "X", is(ACTION, "never"), "EY", failing, "EN", failing);
    return targets.keySet().stream()
        .filter(id -> Pattern.compile("\\b" + id + "\\b").matcher(text).find())
        .map(
            id -> {
              String effect = id.contains("N") ? "Deny" : "Permit";
              return rule(id, effect, targets.get(id), obligation(id, effect));
            })
        .collect(joining());
  }

  private void check(String policy, String expected) throws IOException {
    Workspace.write(folder.resolve("root.xml"), policy);
    try (TestPdp ours = TestPdp.ours(folder);
        TestPdp withoutSource = TestPdp.withOurAlgorithms(folder, "root")) {
      for (TestPdp pdp : List.of(ours, withoutSource)) {
        DecisionResult result = pdp.evaluate(request(HOUR, 9, HOUR, 12));
        assertThat(
                result.getDecision().value()
                    + result.getPepActions().stream()
                        .map(action -> " " + action.getId())
                        .collect(joining()))
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N + Y                                     | Permit Y
          Y + Y2                                    | Permit Y
          N + !Y                                    | Deny N
          EY + N                                    | Indeterminate
          EN + N                                    | Deny N
          EY + Y                                    | Permit Y
          Y & Y2                                    | Permit Y Y2
          Y & N                                     | NotApplicable
          EY & Y                                    | Indeterminate
          EY & N                                    | NotApplicable
          !Y                                        | Deny
          !(!Y + X)                                 | Permit Y
          !N & Y                                    | Permit Y
          Y - X                                     | Permit Y
          Y - N                                     | NotApplicable
          Y - EN                                    | Indeterminate
          X - EN                                    | NotApplicable
          X > N > Y                                 | Deny N
          EN > Y                                    | Indeterminate
          deny-overrides(EY > N, Y)                 | Indeterminate
          deny-overrides(EY > X, Y)                 | Permit Y
          permits(N) + denies(Y)                    | NotApplicable
          denies(N) > PERMIT                        | Deny N
          X > deny-unless-permit(*)                 | Deny
          deny-overrides(Y, Y2)                     | Permit Y Y2
          project(Y, environment/hour in [9, 12])   | Permit Y
          project(Y, environment/hour in [9, 12))   | NotApplicable
          project(N, environment/hour in {9}) > Y   | Permit Y
          """)
  void operators(String expression, String expected) throws IOException {
    check(policy("root", expression, "", rules(expression)), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Y N      | {Y, N}: Y                          | Permit Y
          Y N Y2   | {Y, N}: Y                          | Deny N
          Y N Y2   | {Y, N, ...}: Y2                    | Permit Y2
          Y N X    | {Y, N}: NA; {Y, ...}: Y            | NotApplicable
          X        | {}: DENY                           | Deny
          Y N EY   | {Y, N, ...}: Y                     | Permit Y
          Y N EY   | {Y, N}: Y                          | Indeterminate
          Y EN     | {Y, EN}: Y                         | Indeterminate
          N EY EN  | {N, EY}: PERMIT; {N, ...}: N       | Indeterminate
          """)
  void resolutions(String children, String resolutions, String expected) throws IOException {
    check(
        policy(
            "root",
            "deny-overrides(*)",
            "",
            Splitter.on(';')
                .splitToStream(resolutions)
                .map(each -> parameter("resolution", each))
                .collect(joining()),
            rules(children)),
        expected);
  }

  @Test
  void theExpressionIsDenyOverridesWhenAbsent() throws IOException {
    check(policy("root", Xacml.FIA_FOR_RULES, "", rules("Y N")), "Deny N");
  }
}
