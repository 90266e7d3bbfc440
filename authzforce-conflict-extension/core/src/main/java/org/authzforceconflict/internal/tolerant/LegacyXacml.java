package org.authzforceconflict.internal.tolerant;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/** Turns the element tree of a XACML 1.x or 2.0 policy into that of a 3.0 one. */
final class LegacyXacml {

  private static final Pattern OF_A_CATEGORY =
      Pattern.compile("(Subject|Resource|Action|Environment)(s|Match|AttributeDesignator|)");

  private final String namespace;

  /** The Targets that require an attribute, by their rule, policy or set. */
  private final Map<XmlElement, LegacyTarget> targets = new LinkedHashMap<>();

  private LegacyXacml(String namespace) {
    this.namespace = namespace;
  }

  static void convert(Path file, XmlElement root, List<Problem> warnings) {
    LegacyXacml conversion = new LegacyXacml(root.namespace);
    conversion.convert(root);
    // As in a copy that is written out, so that a selector is the same test in both.
    root.prefixes = new LinkedHashMap<>(root.prefixes);
    root.prefixes.put("", Xacml.NAMESPACE);
    TargetErrors.keep(file, root, conversion.targets);
    conversion.targets.values().stream()
        .filter(LegacyTarget::isDisputed)
        .map(target -> new Location(file, target.element.line))
        .min(Comparator.comparingInt(Location::line))
        .ifPresent(
            first ->
                warnings.add(
                    new Problem(
                        first,
                        "where a required attribute is missing and another part of the Target does"
                            + " not match, XACML 2.0 and Balana can differ; in this file such a"
                            + " Target is Indeterminate if it is for either")));
  }

  private void convert(XmlElement element) {
    if (!element.namespace.equals(namespace) && !element.namespace.equals(Xacml.NAMESPACE)) {
      return;
    }
    element.namespace = Xacml.NAMESPACE;
    element.prefixes = Maps.filterValues(element.prefixes, each -> !namespace.equals(each));
    Matcher part = OF_A_CATEGORY.matcher(element.name);
    if (part.matches()) {
      ofCategory(element, part.group(1), part.group(2));
    } else {
      other(element);
    }
    if (element.name.equals("AttributeValue")) {
      return;
    }
    for (XmlElement child : element.children()) {
      boolean oldTarget = child.name.equals("Target") && child.namespace.equals(namespace);
      convert(child);
      if (oldTarget) {
        LegacyTarget.of(child).ifPresent(target -> targets.put(element, target));
      }
    }
  }

  private static void ofCategory(XmlElement element, String kind, String suffix) {
    element.name =
        switch (suffix) {
          case "s" -> "AnyOf";
          case "" -> "AllOf";
          default -> suffix;
        };
    if (suffix.equals("AttributeDesignator")) {
      element.set(
          "Category",
          Objects.requireNonNullElse(
              element.take("SubjectCategory"), requireNonNull(Xacml.OLD_CATEGORIES.get(kind))));
      element.setIfAbsent("MustBePresent", "false");
    }
  }

  /** Whether it is {@code <Subjects><AnySubject/></Subjects>} or the like. */
  private static boolean matchesAnything(XmlElement section) {
    List<XmlElement> inside = section.children();
    return inside.size() == 1
        && inside.get(0).children().isEmpty()
        && Xacml.OLD_CATEGORIES.keySet().stream()
            .anyMatch(
                kind -> section.name.equals(kind + "s") && inside.get(0).name.equals("Any" + kind));
  }

  private void other(XmlElement element) {
    switch (element.name) {
      case "Policy", "PolicySet" -> {
        element.setIfAbsent("Version", "1.0");
        // An old selector reads the old form of the whole request. Without an XPathVersion it is
        // opaque, and is never run.
        element.content.removeIf(
            item -> item instanceof XmlElement child && child.name.endsWith("Defaults"));
      }
      case "Target" ->
          element.content.removeIf(
              item -> item instanceof XmlElement section && matchesAnything(section));
      case "Condition" -> {
        String function = element.take("FunctionId");
        if (function != null) {
          element.wrapContent("Apply").set("FunctionId", function);
        }
      }
      case "AttributeSelector" -> {
        element.set("Category", Xacml.RESOURCE);
        element.set("Path", Strings.nullToEmpty(element.take("RequestContextPath")));
        element.setIfAbsent("MustBePresent", "false");
      }
      case "Obligations" -> element.name = "ObligationExpressions";
      case "Obligation" -> element.name = "ObligationExpression";
      case "AttributeAssignment" -> {
        element.name = "AttributeAssignmentExpression";
        element
            .wrapContent("AttributeValue")
            .set("DataType", Strings.nullToEmpty(element.take("DataType")));
      }
      default -> {}
    }
  }
}
