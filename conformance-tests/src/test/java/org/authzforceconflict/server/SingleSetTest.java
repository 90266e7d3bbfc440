package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code adopt --single} writes what the Server takes in one upload, and decides as the source
 * does.
 */
class SingleSetTest {
  @TempDir Path folder;

  private Path single(Path policies, Object... more) {
    Path out = folder.resolve("out/" + policies.getFileName() + ".xml");
    Run.ok(
        Stream.concat(Stream.of("adopt", policies, "--single", "--out", out), Stream.of(more))
            .toArray());
    return out;
  }

  @Test
  void theCaseStudyDecidesInTheServer() throws Exception {
    Path home = ServerFolder.create(folder);
    Run.ok("install", home);
    try (ServerNode node = new ServerNode(home)) {
      String domain = node.addDomain();
      node.upload(domain, Workspace.read(single(Workspace.CITY_GIS)));
      assertThat(Lists.transform(CaseStudy.requests(), request -> node.decide(domain, request)))
          .isEqualTo(CaseStudy.INTENDED);
      node.upload(
          domain,
          Workspace.read(
              single(CaseStudy.barePolicies(folder.resolve("bare")), "--set-version", "2")));
      assertThat(node.decide(domain, CaseStudy.requests().get(3)))
          .as("side by side, the Deny wins")
          .isEqualTo("Deny");
    }
    Run.of("adopt", Workspace.CITY_GIS, "--single", "--out", folder.resolve("out/city-gis.xml"))
        .assertRefused("already exists");
    Run.of("adopt", folder.resolve("bare"), "--single", "--out", folder.resolve("bare/all.xml"))
        .assertRefused("lies inside");
  }

  @Test
  void aPolicyThatIsReferredToManyTimesIsCopied() {
    Seeds.run(
        12,
        random -> {
          RandomPolicies generator = new RandomPolicies(random, ValueDomain.EXACT, Feature.FIA);
          Path policies = Files.createTempDirectory(folder, "source");
          Workspace.write(policies.resolve("shared.xml"), generator.randomPolicy("shared"));
          Workspace.write(
              policies.resolve("a.xml"), generator.policySet("root", 1, List.of("shared")));
          Workspace.write(
              policies.resolve("b.xml"),
              set(
                  "b",
                  "permit-overrides",
                  Xml3.is(ROLE, "nobody"),
                  policyRef("shared"),
                  setRef("root")));
          Workspace.write(
              policies.resolve("c.xml"),
              set("c", "first-applicable", "", setRef("root"), policyRef("shared")));
          Path out = single(policies);
          try (TestPdp source = TestPdp.ours(policies);
              TestPdp copy = TestPdp.ours(out)) {
            for (int i = 0; i < 30; i++) {
              String request =
                  generator
                      .anyRequest()
                      .replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\"");
              assertThat(InMemory.summary(copy.evaluate(request)))
                  .isEqualTo(InMemory.summary(source.evaluate(request)));
            }
          }
          assertThat(out).content().doesNotContain("IdReference");
        });
  }

  private static String selecting(String id, String namespace) {
    String selector =
        "<AttributeSelector Category=\""
            + Xacml.RESOURCE
            + "\" Path=\"//m:a/text()\" DataType=\""
            + Xacml.STRING
            + "\" MustBePresent=\"false\"/>";
    return says(id, "Permit", "", condition(apply("string-is-in", value("string", id), selector)))
        .replaceFirst(
            ">",
            " xmlns:m=\""
                + namespace
                + "\"><PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicyDefaults>");
  }

  @Test
  void xpathsKeepTheirPrefixesOrAreRefused() {
    Path policies = folder.resolve("paths");
    Workspace.write(policies.resolve("a.xml"), selecting("a", "urn:one"));
    Workspace.write(policies.resolve("b.xml"), selecting("b", "urn:one"));
    assertThat(Run.ok("diff", policies, single(policies)).out()).startsWith("equivalent");
    Workspace.write(policies.resolve("b.xml"), selecting("b", "urn:two"));
    Run.of("adopt", policies, "--single", "--out", folder.resolve("two.xml"))
        .assertRefused("b.xml:1: the prefix m means another namespace");
  }
}
