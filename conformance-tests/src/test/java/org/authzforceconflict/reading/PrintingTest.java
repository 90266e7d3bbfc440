package org.authzforceconflict.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Whatever prints XACML keeps the namespaces that its meaning depends on. */
class PrintingTest {
  private static final String DECLARED =
      XMLNS + " xmlns:top=\"urn:example:top\" xmlns:link=\"urn:example:link\"";
  @TempDir Path folder;

  /** The policy as each command prints it. With no Version it is mended, so adopt prints it too. */
  private List<String> printed(String policy) {
    Path source =
        Workspace.write(folder.resolve("source/p.xml"), policy.replace(" Version=\"1.0\"", ""));
    Run.ok("export", source, "--out", folder.resolve("export.xml"));
    Run.ok("adopt", source, "--out", folder.resolve("adopted"));
    return List.of(
        Workspace.read(folder.resolve("export.xml")),
        Workspace.read(folder.resolve("adopted/policies/p.xml")),
        Run.ok("project", source, "--class", "{r}", "--child", "r", "--format", "xacml").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<g:Box xmlns:g='urn:example:geo' srs='a'><g:at>0,0 1,1</g:at></g:Box>",
        "<Box xmlns='urn:example:geo'><at>0,0</at><note xmlns=''>x</note></Box>",
        "<top:Box top:id='1' link:id='2' id='3' xml:lang='de'> <link:to/>a &amp; b</top:Box>",
        "<g:Box xmlns:g='urn:example:geo'><g:at xmlns:g='urn:example:other' g:unit='m'/></g:Box>",
        "before <top:one/> between <Description>bound by JAXB</Description><link:two/> after",
        "<top:Box xmlns:kinds='urn:example:kinds' kind='kinds:Square'>link:there</top:Box>",
        "<top:Box xmlns='urn:example:inner'><at/><top:at/></top:Box>"
      })
  void markupInAValueKeepsItsNamespaces(String markup) throws Exception {
    String shape = "<AttributeValue DataType=\"urn:example:shape\">" + markup + "</AttributeValue>";
    String policy =
        policy(
                "p",
                "deny-unless-permit",
                "",
                rule(
                    "r",
                    "Permit",
                    is(ROLE, "a"),
                    condition(apply("within", bag("subject/where:shape", false), shape))))
            .replace(XMLNS, DECLARED);
    for (String xml : printed(policy)) {
      assertThat(shapeIn(xml)).as(xml).isEqualTo(shapeIn(policy));
    }
    assertThat(Run.ok("diff", folder.resolve("source"), folder.resolve("export.xml")).out())
        .startsWith("equivalent");
  }

  @Test
  void anAttributeInAnotherNamespaceMakesAnotherValue() {
    List<Path> sides = new ArrayList<>();
    for (String prefix : List.of("top", "link")) {
      String shape =
          "<AttributeValue DataType='urn:example:shape'><top:Box %s:id='1'/></AttributeValue>"
              .formatted(prefix);
      sides.add(
          Workspace.write(
              folder.resolve(prefix + ".xml"),
              says("p", "Permit", "", condition(apply("within", shape))).replace(XMLNS, DECLARED)));
    }
    assertThat(Run.ok("diff", sides.get(0), sides.get(1)).out()).startsWith("incomparable");
  }

  private static String shapeIn(String xml) throws Exception {
    org.w3c.dom.NodeList values =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
            .getElementsByTagNameNS(Xacml.NAMESPACE, "AttributeValue");
    Element value = (Element) values.item(values.getLength() - 1);
    assertThat(value.getAttribute("DataType")).isEqualTo("urn:example:shape");
    return expanded(value);
  }

  /** A node with namespaces in place of prefixes, in its names and at the start of its texts. */
  private static String expanded(Node node) {
    if (!(node instanceof Element element)) {
      String text = node.getNodeValue();
      return text.contains(":")
          ? node.lookupNamespaceURI(text.substring(0, text.indexOf(':'))) + text
          : text;
    }
    TreeSet<String> attributes = new TreeSet<>();
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      Node each = element.getAttributes().item(i);
      if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(each.getNamespaceURI())) {
        attributes.add(each.getNamespaceURI() + " " + each.getLocalName() + "=" + expanded(each));
      }
    }
    StringBuilder text =
        new StringBuilder("<" + node.getNamespaceURI() + " " + node.getLocalName() + attributes);
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      text.append(expanded(child));
    }
    return text + ">";
  }

  /**
   * The engine reads an XPath's unprefixed names in the policy's default namespace. It also refuses
   * a second default namespace, so the markup in the PolicyIssuer must keep its prefix.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", "urn:example:records"})
  void anXPathKeepsItsDefaultNamespace(String namespace) throws Exception {
    String declaration = namespace.isEmpty() ? "" : " xmlns=\"" + namespace + "\"";
    String selector =
        "<AttributeSelector Category=\"%s\" Path=\"//state/text()\" DataType=\"%s\" MustBePresent=\"false\"/>"
            .formatted(Xacml.RESOURCE, Xacml.STRING);
    String policy =
        policy(
                "p",
                "first-applicable",
                "",
                rule("r", "Deny", anyOf(match("string-equal", value("string", "shut"), selector))))
            .replaceFirst(
                "<Target>",
                "<PolicyIssuer><Content><g:seal"
                    + " xmlns:g=\"urn:example:geo\"/></Content></PolicyIssuer>"
                    + "<PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123"
                    + "</XPathVersion></PolicyDefaults><Target>")
            .replaceAll("<(/?)([A-Z])", "<$1x:$2")
            .replace(XMLNS, XMLNS.replace("xmlns", "xmlns:x") + declaration);
    String request =
        """
        <Request %s ReturnPolicyIdList="false" CombinedDecision="false"><Attributes Category="%s">
        <Content><state xmlns="%s">shut</state></Content></Attributes></Request>\
        """
            .formatted(XMLNS, Xacml.RESOURCE, namespace);
    assertThat(onStock(policy, request)).isEqualTo("Deny");
    for (String xml : printed(policy)) {
      assertThat(onStock(xml, request)).as(xml).isEqualTo("Deny");
    }
    assertThat(Run.ok("diff", folder.resolve("source"), folder.resolve("export.xml")).out())
        .startsWith("equivalent");
  }

  private String onStock(String policy, String request) throws Exception {
    Path file = Workspace.write(folder.resolve("stock.xml"), policy);
    try (TestPdp pdp =
        TestPdp.of(
            "xPathEnabled=\"true\"",
            "<combiningAlgorithm>"
                + Xacml.FIA_FOR_RULES
                + "</combiningAlgorithm><policyProvider id=\"p\""
                + " xsi:type=\"StaticPolicyProvider\"><policyLocation>"
                + file.toUri()
                + "</policyLocation></policyProvider>")) {
      return pdp.decide(request);
    }
  }
}
