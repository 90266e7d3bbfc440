package org.authzforceconflict.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.nio.file.Path;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;

/**
 * Policies that make the reports show their fields. The fields of an object that stays null, or of
 * an array that stays empty, need a new sample here before the listing can guard them.
 */
record Samples(Path folder) {
  private static final String TAG = "resource/tag:string";
  private static final String ZONE = "resource/zone:string";
  private static final String LEVEL = "subject/level:integer@registry";

  /** A folder with one policy file. */
  Path write(String name, String xml) {
    return Workspace.write(folder.resolve(name).resolve("root.xml"), xml).getParent();
  }

  /** Conflicts, findings, guesses, an opaque test and a warning. */
  Path varied() {
    Path policies = write("varied", varied("Deny", "log"));
    Workspace.write(policies.resolve("notes.xml"), "<notes/>");
    return policies;
  }

  /** The same with one effect and one obligation changed. */
  Path changed() {
    return write("changed", varied("Permit", "audit"));
  }

  private static String varied(String night, String duty) {
    String opaque =
        condition(
            apply(
                "integer-equal",
                apply("integer-multiply", only(LEVEL), only(LEVEL)),
                value("integer", 1522756)));
    return set(
        "root",
        "deny-overrides(*)",
        "",
        parameter("resolution", "{doctors, night}: doctors"),
        parameter("multi-valued", "role"),
        parameter("single-valued", "action"),
        says("doctors", "Permit", is(ROLE, "doctor"), obligation(duty, "Permit")),
        says("night", night, is(ROLE, "doctor", "nurse") + is(ACTION, "write")),
        policy(
            "tags",
            "permit-overrides",
            is(ROLE, "clerk"),
            rule("open", "Permit", is(TAG, "open")),
            rule("again", "Permit", is(TAG, "open") + is(ACTION, "read")),
            rule("secret", "Deny", is(TAG, "secret")),
            rule("both", "Deny", is(TAG, "open") + is(TAG, "secret")),
            rule("write", "Deny", is(ACTION, "write"))),
        policy(
            "zones",
            "first-applicable",
            is(ROLE, "guard"),
            rule("inner", "Deny", is(ZONE, "inner")),
            rule("outer", "Permit", is(ZONE, "outer")),
            rule("rest", "Deny", "")),
        says("square", "Deny", is(ROLE, "guest"), opaque),
        says(
            "late",
            "Permit",
            is(ROLE, "visitor") + anyOf(match("integer-less-than", 20, HOUR, true))));
  }

  /** Two sets that differ only if a tag can have several values. */
  Path ordered(boolean permitFirst) {
    String permit = says("open", "Permit", is(TAG, "open"));
    String deny = says("secret", "Deny", is(TAG, "secret"));
    return write(
        "ordered-" + permitFirst,
        set("root", "first-applicable", "", permitFirst ? permit + deny : deny + permit));
  }

  /** The part of a refusal that lists what would have been accepted. */
  static String between(Run refused, String before, String after) {
    assertThat(refused.err()).containsSubsequence(before, after);
    int start = refused.err().indexOf(before) + before.length();
    return refused.err().substring(start, refused.err().indexOf(after, start)).strip();
  }
}
