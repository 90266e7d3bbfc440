package org.authzforceconflict.internal.edit;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.geometry.GeometryFunctions;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;

/** The three files that switch our extension on in an AuthzForce PDP. */
public final class PdpConfiguration {
  public static final String NAMESPACE = "urn:authzforce-conflict:pdp:1";
  public static final String SCHEMA = "classpath:authzforce-conflict-pdp.xsd";
  public static final String SERVER_NAMESPACE = "urn:authzforce-conflict:server:1";
  public static final String SERVER_SCHEMA = "classpath:authzforce-conflict-server.xsd";
  public static final String SERVER_PROVIDER = "ConflictDomainPolicyProvider";
  public static final String DIRECT_PDP = "org.authzforceconflict.direct.pdp";
  public static final String AUDIT_LOGGER = "org.authzforceconflict.audit";

  static final String POLICIES = "policies";

  private static final String PDP =
      """
      <pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xmlns:conflict="%s"
           version="8.1"%s>
      %s  <combiningAlgorithm>%s</combiningAlgorithm>
        <combiningAlgorithm>%s</combiningAlgorithm>
        <policyProvider id="policies" xsi:type="conflict:ConflictPolicyProvider"
                        location="${PARENT_DIR}/%s"%s>
      %s  </policyProvider>
      </pdp>
      """;

  private static final String CATALOG =
      """
      <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <system systemId="http://www.w3.org/2001/xml.xsd" uri="classpath:xml.xsd"/>
        <uri name="%s" uri="classpath:xacml-core-v3-schema-wd-17.xsd"/>
        <uri name="http://authzforce.github.io/xmlns/pdp/ext/3" uri="classpath:pdp-ext-base.xsd"/>
        <uri name="%s" uri="%s"/>
      </catalog>
      """;

  private static final String EXTENSIONS =
      """
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:import namespace="%s"/>
      </xs:schema>
      """;

  private PdpConfiguration() {}

  /** Their texts, by name. */
  static Map<String, String> files(PolicyTree tree) {
    RootChoice choice = Pinning.of(tree);
    String root = choice.id() == null ? "" : " root=\"" + Xml.escape(choice.id()) + "\"";
    String pins = choice.pins().stream().map(pin -> "    " + pin.toXml() + "\n").collect(joining());
    String xpath =
        tree.everyParent().stream().anyMatch(parent -> parent.reads().xpath())
            ? " xPathEnabled=\"true\""
            : "";
    return ImmutableMap.of(
        "catalog.xml", Xml.DECLARATION + CATALOG.formatted(Xacml.NAMESPACE, NAMESPACE, SCHEMA),
        "pdp-ext.xsd", Xml.DECLARATION + EXTENSIONS.formatted(NAMESPACE),
        "pdp.xml",
            Xml.DECLARATION
                + PDP.formatted(
                    NAMESPACE,
                    xpath,
                    geometryLines(tree),
                    Xacml.FIA_FOR_POLICIES,
                    Xacml.FIA_FOR_RULES,
                    POLICIES,
                    root,
                    pins));
  }

  private static String geometryLines(PolicyTree tree) {
    return geometryIds(tree).stream()
        .map(
            id ->
                "  <%1$s>%2$s</%1$s>\n"
                    .formatted(id.equals(GeoXacml.GEOMETRY) ? "attributeDatatype" : "function", id))
        .collect(joining());
  }

  /**
   * The geometry datatype and those of our functions for it that some policies use, which a PDP
   * must enable.
   */
  public static List<String> geometryIds(PolicyTree tree) {
    List<String> texts =
        tree.everyParent().stream()
            .filter(
                parent ->
                    parent.frame().topLevel()
                        && parent.withDescendants().stream()
                            .anyMatch(
                                each ->
                                    each.hasActions()
                                        || each.leaves().stream()
                                            .anyMatch(Formula.Opaque.class::isInstance)))
            .map(parent -> Xml.print(parent.frame().source().xacml()))
            .toList();
    return Stream.concat(Stream.of(GeoXacml.GEOMETRY), GeometryFunctions.IDS.stream())
        .filter(id -> texts.stream().anyMatch(text -> text.contains('"' + id + '"')))
        .toList();
  }
}
