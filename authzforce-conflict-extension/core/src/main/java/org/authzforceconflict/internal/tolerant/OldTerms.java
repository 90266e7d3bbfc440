package org.authzforceconflict.internal.tolerant;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/**
 * Puts what the schema of XACML 3.0 says of a converted file into the terms of the file's own
 * version.
 */
final class OldTerms {
  private static final ImmutableMap<String, String> KINDS =
      ImmutableMap.<String, String>builder()
          .put("AnyOf", "Subjects, Resources, Actions, Environments")
          .put("AllOf", "Subject, Resource, Action, Environment")
          .put("Match", "SubjectMatch or the like")
          .put("AttributeDesignator", "SubjectAttributeDesignator or the like")
          .put("ObligationExpressions", "Obligations")
          .put("ObligationExpression", "Obligation")
          .put("AttributeAssignmentExpression", "AttributeAssignment")
          .buildOrThrow();
  private static final Pattern NEW_NAME =
      Pattern.compile("\\b(" + String.join("|", KINDS.keySet()) + ")\\b");

  private final String version;
  private final Map<XmlElement, String> names = new LinkedHashMap<>();

  /** It must see the tree before that is converted. */
  OldTerms(XmlElement root) {
    this.version = root.namespace.contains(":2.0:") ? "XACML 2.0" : "XACML 1.x";
    root.forEach(element -> names.put(element, element.name));
  }

  Problem reword(Problem problem) {
    String text =
        problem
            .message()
            .replace("XACML 3.0", version)
            .replace(Xacml.NAMESPACE, version)
            .replaceAll("PolicyIssuer, |, AdviceExpressions", "");
    return new Problem(
        problem.location(),
        NEW_NAME
            .matcher(text)
            .replaceAll(name -> written(name.group(), problem.location().line())));
  }

  private String written(String name, int line) {
    return names.entrySet().stream()
        .filter(each -> each.getKey().line == line && each.getKey().name.equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(requireNonNull(KINDS.get(name)));
  }
}
