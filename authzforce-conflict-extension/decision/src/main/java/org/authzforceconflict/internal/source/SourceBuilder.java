package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import jakarta.xml.bind.JAXBElement;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.CombinerParameter;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.CombinerParametersType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Walks an element tree and its JAXB twin side by side, to give each part its line and digest. */
final class SourceBuilder {
  private static final Set<String> FRAME =
      Set.of(
          "Description",
          "PolicyIssuer",
          "PolicyDefaults",
          "PolicySetDefaults",
          "Target",
          "ObligationExpressions",
          "AdviceExpressions");

  private final Path file;
  private int policies;

  private SourceBuilder(Path file) {
    this.file = file;
  }

  static PolicySource build(Path file, XmlElement root) {
    XPathPrefixes.check(file, root);
    return new SourceBuilder(file).policy(root, (Serializable) XmlBinder.bind(file, root));
  }

  private PolicySource policy(XmlElement element, Serializable xacml) {
    int ordinal = policies++;
    Iterator<Serializable> items = PolicyParts.of(xacml).items().iterator();
    List<Member> members = new ArrayList<>();
    List<PolicySource.Parameter> parameters = new ArrayList<>();
    StringBuilder content = new StringBuilder();
    appendTag(element, content);
    for (XmlElement child : element.children()) {
      if (child.isPolicy()) {
        PolicySource inline = policy(child, items.next());
        members.add(inline);
        content.append(inline.digest());
        continue;
      }
      append(child, content);
      if (!FRAME.contains(child.name)) {
        collect(child, items.next(), members, parameters);
      }
    }
    HashCode digest = Hashing.sha256().hashBytes(content.toString().getBytes(UTF_8));
    if (xacml instanceof Policy policy) {
      return new PolicySource(
          policy,
          TopLevelPolicyElementType.POLICY,
          policy.getPolicyId(),
          version(policy.getVersion(), element),
          policy.getRuleCombiningAlgId(),
          List.copyOf(parameters),
          List.copyOf(members),
          element.line,
          ordinal,
          digest);
    }
    PolicySet set = (PolicySet) xacml;
    return new PolicySource(
        set,
        TopLevelPolicyElementType.POLICY_SET,
        set.getPolicySetId(),
        version(set.getVersion(), element),
        set.getPolicyCombiningAlgId(),
        List.copyOf(parameters),
        List.copyOf(members),
        element.line,
        ordinal,
        digest);
  }

  private PolicyVersion version(String version, XmlElement element) {
    try {
      return new PolicyVersion(version);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          new Location(file, element.line),
          "Version " + version + " is not one that AuthzForce accepts");
    }
  }

  private static void collect(
      XmlElement element,
      Serializable item,
      List<Member> members,
      List<PolicySource.Parameter> parameters) {
    Object value = item instanceof JAXBElement<?> wrapped ? wrapped.getValue() : item;
    if (value instanceof Rule rule) {
      members.add(new Member.InlineRule(rule, element.line));
    } else if (value instanceof IdReferenceType reference) {
      members.add(
          new Member.Reference(
              element.name.equals("PolicyIdReference")
                  ? TopLevelPolicyElementType.POLICY
                  : TopLevelPolicyElementType.POLICY_SET,
              reference,
              element.line));
    } else if (element.name.equals("CombinerParameters")) {
      Iterator<XmlElement> written = element.children().iterator();
      for (CombinerParameter parameter : ((CombinerParametersType) value).getCombinerParameters()) {
        parameters.add(
            new PolicySource.Parameter(
                parameter.getParameterName(),
                parameter.getAttributeValue(),
                written.next().children().get(0).line));
      }
    }
  }

  // The separators are characters that XML cannot hold, so different trees give different text.
  private static void append(XmlElement element, StringBuilder out) {
    appendTag(element, out);
    for (Object item : element.content) {
      if (item instanceof XmlElement child) {
        append(child, out);
      } else {
        out.append('\3').append(item);
      }
    }
    out.append('\4');
  }

  private static void appendTag(XmlElement element, StringBuilder out) {
    out.append('\1').append(element.name);
    if (!element.namespace.equals(Xacml.NAMESPACE)) {
      out.append('\5').append(element.namespace);
    }
    element.attributes.forEach(
        (name, value) -> out.append('\2').append(name).append('=').append(value));
    out.append('\6');
  }
}
