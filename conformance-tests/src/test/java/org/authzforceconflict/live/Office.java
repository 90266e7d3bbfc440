package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.nio.file.Path;
import org.authzforceconflict.testing.Workspace;

/** Policies in which the loss of almost any file would permit something. */
final class Office {
  static final String CLERK = request(ROLE, "clerk", RESOURCE, "docs");
  static final String GUEST = request(ROLE, "guest", RESOURCE, "docs");
  static final String INTERN = request(ROLE, "intern", RESOURCE, "docs");
  static final String VAULT = request(ROLE, "clerk", RESOURCE, "vault");

  private Office() {}

  /** With {@code oneRoot}, root.xml refers to all the others; without, only to open.xml. */
  static Path write(Path folder, boolean oneRoot) {
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            "deny-overrides",
            "",
            set("sandbox", "deny-overrides", is(RESOURCE, "sandbox"), policyRef("open")),
            oneRoot ? policyRef("guests") + policyRef("docs") + policyRef("banned") : ""));
    Workspace.write(folder.resolve("open.xml"), says("open", "Permit", ""));
    Workspace.write(folder.resolve("sub/guests.xml"), says("guests", "Deny", is(ROLE, "guest")));
    Workspace.write(folder.resolve("banned.xml"), says("banned", "Deny", is(ROLE, "user0")));
    Workspace.write(folder.resolve("docs-1.xml"), docs(1, "nobody"));
    Workspace.write(folder.resolve("docs-2.xml"), docs(2, "intern"));
    return folder;
  }

  static String docs(int version, String except) {
    return policy(
            "docs",
            "deny-overrides",
            is(RESOURCE, "docs"),
            rule("all", "Permit", ""),
            rule("except", "Deny", is(ROLE, except)))
        .replace("Version=\"1.0\"", "Version=\"" + version + ".0\"");
  }

  /** Takes out the only reference to open.xml. */
  static void revoke(Path folder) {
    replace(folder.resolve("root.xml"), policyRef("open"), "");
  }

  static void replace(Path file, String text, String with) {
    assertThat(file).content().contains(text);
    Workspace.write(file, Workspace.read(file).replace(text, with));
  }
}
