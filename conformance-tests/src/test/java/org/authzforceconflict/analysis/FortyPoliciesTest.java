package org.authzforceconflict.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forty unrelated policies: 2^40 classes, of which none but a page is ever listed. */
class FortyPoliciesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"an attribute each", "a role each", "a role and an attribute each"})
  void countConflictsAndDecisions(String shape) throws IOException {
    IntFunction<List<String>> needs =
        i ->
            shape.equals("a role each")
                ? List.of(ROLE)
                : shape.startsWith("an")
                    ? List.of("resource/a" + i + ":string")
                    : List.of(ROLE, "resource/a" + i + ":string");
    for (int i = 0; i < 40; i++) {
      String value = "v" + i;
      Workspace.write(
          folder.resolve("p%02d.xml".formatted(i)),
          says(
              "p" + i,
              i % 2 == 0 ? "Permit" : "Deny",
              needs.apply(i).stream().map(attribute -> is(attribute, value)).collect(joining())));
    }
    Run classes =
        Run.ok("classes", folder, "--format", "json", "--limit", 3, "--offset", (1L << 40) - 2);
    assertThat(classes.json().get("count").getAsString()).isEqualTo("1099511627776");
    assertThat(
            Lists.transform(
                classes.objects("classes"), each -> each.getAsJsonArray("policies").size()))
        .containsExactly(39, 40);
    assertThat(Run.ok("analyze", folder, "--format", "json").rows("conflicts", "certainty"))
        .hasSize(20 * 20)
        .containsOnly("confirmed");
    try (TestPdp pdp = TestPdp.ours(folder)) {
      Seeds.run(
          100,
          random -> {
            int[] members = random.ints(random.nextInt(4), 0, 40).toArray();
            String request =
                request(
                    Arrays.stream(members)
                        .boxed()
                        .flatMap(
                            i ->
                                needs.apply(i).stream()
                                    .flatMap(attribute -> Stream.of(attribute, "v" + i)))
                        .toArray());
            assertThat(pdp.decide(request))
                .isEqualTo(
                    members.length == 0
                        ? "NotApplicable"
                        : Arrays.stream(members).anyMatch(i -> i % 2 == 1) ? "Deny" : "Permit");
          });
    }
  }
}
