package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The findings about what an author probably did not mean, and where they keep quiet. */
class SlipsTest {
  private static final Set<String> SLIPS =
      Set.of("two-values", "literal-pattern", "near-duplicate", "no-subject", "dodgeable-deny");
  private static final String DOCTOR = is(ROLE, "doctor");
  private static final String STATE = "resource/state:string";

  @TempDir Path folder;

  /** The first rule is on line 3, and each further one on the next. */
  private List<String> slips(String... rules) {
    Workspace.write(folder.resolve("p.xml"), policy("p", "deny-overrides", "", rules));
    return Run.ok("analyze", folder, "--format", "json")
        .rows("findings", "kind", "line", "message")
        .stream()
        .filter(row -> SLIPS.contains(row.substring(0, row.indexOf(' '))))
        .toList();
  }

  private static String both(String attribute, String one, String other) {
    return anyOf(
        match("string-equal", one, attribute, false)
            + match("string-equal", other, attribute, false));
  }

  @Test
  void twoValuesOfAnAttributeThatHasOne() {
    assertThat(slips(rule("r", "Permit", both(ACTION, "read", "write"))))
        .containsExactly("two-values 3 r needs action to be both read and write");
    assertThat(Run.ok("analyze", folder).flat())
        .contains("NEXT: Mend what is under TWO VALUES AT ONCE");
    assertThat(slips(rule("r", "Permit", both(ROLE, "doctor", "nurse")))).isEmpty();
    assertThat(slips(rule("r", "Permit", is(ACTION, "read", "write")))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/api/*, 1",
    "^doc-[0-9]+$, 1",
    "(read|write), 1",
    "GET|POST, 1",
    "^/api/, 1",
    "/api/[0-9], 1",
    "auth0|abc, 0",
    "/api/v1.2/items?all, 0",
    "a+b (draft), 0"
  })
  void aPatternUnderEquality(String text, int findings) {
    assertThat(slips(rule("r", "Permit", is(RESOURCE, text))))
        .hasSize(findings)
        .allMatch(row -> row.startsWith("literal-pattern 3"));
  }

  @ParameterizedTest
  @CsvSource({
    "subject/role:string, Doctor",
    "subject/Role:string, nurse",
    "resource/role:string, doctor",
    "subject/role:anyURI, doctor"
  })
  void oneThingWrittenInTwoWays(String attribute, String value) {
    assertThat(
            slips(
                rule("a", "Permit", DOCTOR),
                rule("b", "Permit", DOCTOR + is(ACTION, "read")),
                rule("c", "Deny", DOCTOR + is(ACTION, "x")),
                rule("d", "Deny", DOCTOR + is(ACTION, "y")),
                rule("odd", "Permit", is("subject/team:string", "x") + is(attribute, value))))
        .singleElement()
        .asString()
        .startsWith("near-duplicate 7 odd");
  }

  @Test
  void anAttributeOfTheSubjectComparedWithItsNamesakeIsNoSlip() {
    assertThat(
            slips(
                rule(
                    "r",
                    "Permit",
                    "",
                    condition(
                        apply(
                            "string-equal",
                            only("subject/ward:string"),
                            only("resource/ward:string"))))))
        .isEmpty();
  }

  @Test
  void aPermitForAnyoneAmongPermitsForSome() {
    String open = rule("open", "Permit", is(ACTION, "delete"));
    String doctors = rule("doctors", "Permit", DOCTOR + is(ACTION, "read"));
    assertThat(
            slips(doctors, rule("nurses", "Permit", is(ROLE, "nurse") + is(ACTION, "read")), open))
        .singleElement()
        .asString()
        .startsWith("no-subject 5 open");
    assertThat(slips(doctors, open)).isEmpty();
  }

  @Test
  void aDenyThatIsDodgedByLeavingAnAttributeOut() {
    String doctors = rule("doctors", "Permit", DOCTOR);
    assertThat(slips(doctors, rule("sealed", "Deny", is(STATE, "sealed"))))
        .singleElement()
        .asString()
        .startsWith("dodgeable-deny 4 sealed does not deny a request without state")
        .contains("permitted by rule doctors");
    assertThat(
            slips(
                doctors,
                rule("sealed", "Deny", anyOf(match("string-equal", "sealed", STATE, true)))))
        .isEmpty();
    assertThat(
            slips(
                rule("doctors", "Permit", DOCTOR + is(STATE, "open", "sealed")),
                rule("sealed", "Deny", is(STATE, "sealed"))))
        .isEmpty();
    assertThat(slips(doctors, rule("no-writing", "Deny", is(ACTION, "write")))).isEmpty();
  }

  @Test
  void bansThatArePoliciesOfTheirOwnCanBeDodgedToo() {
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            "deny-overrides",
            "",
            says("doctors", "Permit", DOCTOR),
            policy("sealed", "deny-overrides", is(STATE, "sealed"), rule("r", "Deny", "")),
            policy("lost", "deny-overrides", is(STATE, "lost"), rule("r", "Deny", ""))));
    assertThat(Run.ok("analyze", folder).flat())
        .contains("DENIES THAT CAN BE DODGED: 2")
        .containsOnlyOnce("does not deny a request without state");
  }

  @Test
  void anyKeepsToTheOlderKindsAndAllCoversSlips() {
    Workspace.write(
        folder.resolve("p.xml"),
        policy("p", "deny-unless-permit", "", rule("r", "Permit", is(RESOURCE, "/api/*"))));
    assertThat(
            Stream.of("any", "all", "literal-pattern", "two-values")
                .map(gate -> Run.of("analyze", folder, "--fail-on", gate).code()))
        .containsExactly(0, 1, 1, 0);
  }
}
